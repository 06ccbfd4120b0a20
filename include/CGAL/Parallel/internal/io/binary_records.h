// SPDX-License-Identifier: GPL-3.0-or-later
//
// Points in binary records of one size, or in one array a field. Blocks of them are decoded in
// parallel, and only when the result is filled.

#ifndef CGAL_PARALLEL_INTERNAL_IO_BINARY_RECORDS_H
#define CGAL_PARALLEL_INTERNAL_IO_BINARY_RECORDS_H

#include <CGAL/Parallel/internal/io/field_choice.h>
#include <CGAL/Parallel/internal/io/scalars.h>
#include <CGAL/Parallel/internal/runtime/platform/rounding.h>

namespace CGAL::Parallel::internal {

struct Binary_field {
  Scalar_type type;
  std::size_t first, stride;   ///< In bytes: the first point's value, and from one to the next.
  double scale = 1, shift = 0; ///< What is stored is multiplied by one, and the other added.
};

inline std::string unsound_record(const std::string& noun, std::size_t position) {
  return noun + " " + std::to_string(position + 1) +
         " has a coordinate that is NaN, infinite or too large";
}

/// Which points are gaps: those with no finite coordinate, or those with any that is not.
enum class Gaps { wholly_unknown, partly_unknown };

/// Bits that mark a record as deleted.
struct Deletion_flag {
  std::size_t first = 0; ///< The first record's byte.
  unsigned char mask = 0;
};

/// Marks a point as a gap if it is one. Returns false if it is neither that nor sound.
inline bool is_sound_or_gap(Span<double> point, double largest, Gaps gaps = Gaps::wholly_unknown) {
  if (std::all_of(point.begin(), point.end(), [&](double x) { return std::abs(x) <= largest; }))
    return true;
  const auto finite = std::size_t(
      std::count_if(point.begin(), point.end(), [](double x) { return std::isfinite(x); }));
  std::fill(point.begin(), point.end(), NAN);
  return gaps == Gaps::wholly_unknown ? finite == 0 : finite < point.size();
}

class Binary_records {
public:
  /// \param noun what a message calls a record.
  /// \pre The source has room for `size` values of each field.
  Binary_records(Byte_source source, const Read_request& request, const Field_choice& choice,
                 const std::vector<Binary_field>& fields, std::size_t size,
                 const char* noun = "point")
      : source_(std::move(source)), shape_(choice.shape), first_(request.share.of(size).first),
        size_(request.share.of(size).second - first_), largest_(request.largest_coordinate()),
        noun_(noun) {
    for (const std::size_t field : choice.fields) {
      if (!fields[field].type.is_known())
        source_.fail("a coordinate or normal is stored in a type that is not a number");
      fields_.push_back(fields[field]);
    }
    part_size_ = request.block_bytes / (std::max)(fields_[0].stride, 4 * fields_.size()) + 1;
  }

  Read_rows rows(Gaps gaps = Gaps::wholly_unknown, Deletion_flag deleted = {}) const {
    return {shape_, size_, part_size_,
            [*this, gaps, deleted](std::size_t part, Part_scratch& scratch) {
              return decode(part, gaps, deleted, scratch);
            }};
  }

private:
  Span<const double> decode(std::size_t part, Gaps gaps, Deletion_flag deleted,
                            Part_scratch& scratch) const {
    const std::size_t first = first_ + part * part_size_,
                      count = (std::min)(part_size_, size_ - part * part_size_),
                      width = fields_.size();
    Buffer<double>& values = scratch.values;
    values.resize(count * width);
    std::string_view bytes;
    std::size_t from = 0;
    const auto first_byte_of = [&](const Binary_field& field) {
      const std::size_t begin = field.first + first * field.stride,
                        end = begin + (count - 1) * field.stride + field.type.bytes;
      if (begin < from || end > from + bytes.size()) { // With a record to spare on either side.
        from = begin - (std::min)(begin, field.stride);
        bytes = source_.view(from, end - from + field.stride, scratch.bytes);
      }
      return &bytes[begin - from];
    };
    for (std::size_t f = 0; f < width; ++f) {
      const Binary_field& field = fields_[f];
      decode_scalars(field.type, first_byte_of(field), field.stride, count, &values[f], width);
      if (field.scale != 1 || field.shift != 0)
        for (std::size_t at = f; at < values.size(); at += width)
          values[at] = unfused(values[at] * field.scale) + field.shift;
    }
    const auto is_sound = [&](double x) { return std::abs(x) <= largest_; };
    if (!std::all_of(values.begin(), values.end(), is_sound))
      for (std::size_t row = 0; row < count; ++row)
        if (!is_sound_or_gap({&values[row * width], shape_.dimension}, largest_, gaps))
          source_.fail(unsound_record(noun_, first + row));
    if (deleted.mask != 0) {
      const std::size_t stride = fields_[0].stride;
      const char* flags =
          first_byte_of({{Scalar_type::unsigned_integer, 1}, deleted.first, stride});
      for (std::size_t row = 0; row < count; ++row)
        if ((static_cast<unsigned char>(flags[row * stride]) & deleted.mask) != 0)
          values[row * width] = NAN;
    }
    return values;
  }

  Byte_source source_;
  Row_shape shape_;
  std::vector<Binary_field> fields_;
  std::size_t first_, size_, part_size_; ///< Of the records in the share.
  double largest_;
  const char* noun_;
};

/// `count` fields of one type, side by side.
inline std::vector<Binary_field> adjacent_fields(Scalar_type type, std::size_t count,
                                                 std::size_t first, std::size_t stride) {
  std::vector<Binary_field> fields;
  fields.reserve(count);
  for (std::size_t f = 0; f < count; ++f)
    fields.push_back({type, first + f * type.bytes, stride});
  return fields;
}

/// Walks through records whose sizes differ.
class Byte_cursor {
public:
  Byte_cursor(const Byte_source& source, std::size_t at) : source_(source), at_(at) {}

  std::size_t position() const { return at_; }

  /// Whether the file has so many more things of that size.
  bool skip(std::size_t count, std::size_t bytes) {
    if (bytes > 0 && count > (source_.size() - at_) / bytes)
      return false;
    at_ += count * bytes;
    return true;
  }

  /// The next bytes, until the next call; null if the file ends first.
  const char* take(std::size_t bytes) {
    constexpr std::size_t step = std::size_t(1) << 18;
    if (bytes > source_.size() - at_)
      return nullptr;
    if (at_ + bytes > from_ + held_.size()) {
      from_ = at_;
      held_ = source_.view(at_, (std::max)(bytes, step), scratch_);
    }
    return held_.data() + (std::exchange(at_, at_ + bytes) - from_);
  }

private:
  const Byte_source& source_;
  std::size_t at_, from_ = 0;
  std::string scratch_;
  std::string_view held_;
};

} // namespace CGAL::Parallel::internal

#endif // CGAL_PARALLEL_INTERNAL_IO_BINARY_RECORDS_H

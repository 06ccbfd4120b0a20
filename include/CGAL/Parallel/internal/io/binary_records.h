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
    for (const std::size_t field : choice.fields)
      fields_.push_back(fields[field]);
    part_size_ = request.block_bytes / (std::max)(fields_[0].stride, 4 * fields_.size()) + 1;
  }

  Read_rows rows() const {
    return {shape_, size_, part_size_, [*this](std::size_t part, Part_scratch& scratch) {
              return decode(part, false, scratch);
            }};
  }

  /// Without those whose coordinates are all NaN, which is how a range image marks its gaps.
  Read_rows rows_without_gaps() const {
    return Read_rows::stored(
        shape_, block_count(size_, part_size_),
        [&](std::size_t part, Part_scratch& scratch) { return decode(part, true, scratch); });
  }

private:
  Span<const double> decode(std::size_t part, bool has_gaps, Part_scratch& scratch) const {
    const std::size_t first = first_ + part * part_size_,
                      count = (std::min)(part_size_, size_ - part * part_size_),
                      width = fields_.size();
    Buffer<double>& values = scratch.values;
    values.resize(count * width);
    std::string_view bytes;
    std::size_t from = 0;
    for (std::size_t f = 0; f < width; ++f) {
      const Binary_field& field = fields_[f];
      const std::size_t begin = field.first + first * field.stride,
                        end = begin + (count - 1) * field.stride + field.type.bytes;
      if (begin < from || end > from + bytes.size()) { // With a record to spare on either side.
        from = begin - (std::min)(begin, field.stride);
        bytes = source_.view(from, end - from + field.stride, scratch.bytes);
      }
      decode_scalars(field.type, &bytes[begin - from], field.stride, count, &values[f], width);
      if (field.scale != 1 || field.shift != 0)
        for (std::size_t at = f; at < values.size(); at += width)
          values[at] = unfused(values[at] * field.scale) + field.shift;
    }
    const auto is_sound = [&](double x) { return std::abs(x) <= largest_; };
    if (!std::all_of(values.begin(), values.end(), is_sound)) {
      std::size_t kept = 0;
      for (std::size_t row = 0; row < count; ++row) {
        const double *const point = &values[row * width], *const end = point + shape_.dimension;
        if (std::all_of(point, end, is_sound))
          std::memmove(&values[width * kept++], point, width * sizeof(double));
        else if (!has_gaps || !std::all_of(point, end, [](double x) { return std::isnan(x); }))
          source_.fail(unsound_record(noun_, first + row));
      }
      values.resize(kept * width);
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

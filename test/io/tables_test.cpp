// SPDX-License-Identifier: GPL-3.0-or-later
//
// Text tables as people save them, and as they break.

#include "block_check.h"
#include "reading.h"
#include "support/allocations.h"

#include <sys/stat.h>

#include <clocale>
#include <cstring>
#include <random>
#include <sstream>
#include <thread>

namespace {

using namespace support;
using namespace std::string_literals;
using Table = std::vector<std::vector<double>>;

const Points<3> clean{{1.5, -2.25, 3}, {4000, 0.5, -6.125}};

TEST(Tables, SavedFormsGiveTheCleanPoints) {
  for (const char* text :
       {// Separators, decimal marks, quotes and signs.
        "1.5 -2.25 3\n4000 0.5 -6.125\n", "  1.5   -2.25 3  \n\t4000\t 0.5 -6.125\t\n",
        "1.5\t-2.25\t3\n4000\t0.5\t-6.125\n", "1.5\t\t-2.25\t\t3\n4000\t\t0.5\t-6.125\n",
        "1.5\t-2.25\t3\n4000 0.5 -6.125\n", "\t1.5\t-2.25\t3\n\t4000\t0.5\t-6.125\n",
        "1.5,-2.25,3\n4000,0.5,-6.125\n", "1.5, -2.25, 3,\n4000 ,0.5 , -6.125\n",
        "1.5;-2.25;3\n4000;0.5;-6.125\n", "1.5|-2.25|3\n4000|0.5|-6.125\n",
        "1,5;-2,25;3\n4000;0,5;-6,125\n", "1,5\t-2,25\t3\n4000\t0,5\t-6,125\n",
        "1,5 -2,25 3\n4000 0,5 -6,125\n", "\"1,5\",\"-2,25\",3\n4000,\"0,5\",\"-6,125\"\n",
        "\"x\",\"y\",\"z\"\n\"1.5\",\"-2.25\",\"3\"\n'4000', \" 0.5 \",\"-6.125\"\n",
        "+1.5 -225e-2 +3.\n4E+3 .5 -6.125D0\n",
        // Line ends and empty rows.
        "1.5 -2.25 3\r\n4000 0.5 -6.125\r\n\x1A", "1.5 -2.25 3\r4000 0.5 -6.125",
        "\n\n1.5,-2.25,3\r\n \t\n,,\n\"\",\"\",\"\"\n4000,0.5,-6.125\n\n",
        // What stands above the rows, and between them.
        "\357\273\2771.5 -2.25 3\n4000 0.5 -6.125\n",
        "\xEF\xBB\xBFz,y,x\n3,-2.25,1.5\n-6.125,0.5,4000\n",
        "x;y;z;H\xF6he\n1,5;-2,25;3;1\n4000;0,5;-6,125;2\n",
        "# 9 9 9\n1.5 -2.25 3 # first\n// 8 8 8\n4000 0.5 -6.125\n#end",
        "1.5,-2.25,3 # first\n4000,0.5,-6.125 // second\n",
        "Scan 12 of 2024\n\n1.5 -2.25 3\n4000 0.5 -6.125\n",
        "2024 site survey\nOrigin: 1 2 3\n1.5 -2.25 3\n4000 0.5 -6.125\n",
        "Points in x y z order, metres\n1.5 -2.25 3\n4000 0.5 -6.125\n",
        "sep=;\nExported;2024-05-12\nRows;2\nx;y;z\nm;m;m\n1.5;-2.25;3\n4000;0.5;-6.125\n",
        "2\n1.5 -2.25 3\n4000 0.5 -6.125\n", "1\n1.5 -2.25 3 9\n1\n4000 0.5 -6.125 9\n",
        "2\nwater, broken\nO 1.5 -2.25 3\nH 4000 0.5 -6.125\n",
        "# z up, x east, y north\n1.5 -2.25 3 0 0 1\n4000 0.5 -6.125 0 0 1\n",
        "# y and z before x\n1.5 -2.25 3 0 0\n4000 0.5 -6.125 0 0\n",
        "east north height\n1.5 -2.25 3\n4000 0.5 -6.125\n",
        // Extra columns, and headers that pick.
        "1.5 -2.25 3 0 0 1 255 0 0\n4000 0.5 -6.125 nan 1 0 0 0 0\n",
        "1.5 -2.25 3 north wall\n4000 0.5 -6.125 door\n",
        "1.5 -2.25 3 255,0,0,1\n4000 0.5 -6.125 0,0,9,1\n",
        "1.5,-2.25,3,\"a, \"\"b\"\"; 1 2\"\n4000,0.5,-6.125,\n",
        "1.5,-2.25,3,room 1 2 3 4\n4000,0.5,-6.125,room 5 6 7 8\n",
        "P1,1.5,-2.25,3\nP2,4000,0.5,-6.125\n",
        "id,Z,note,X,Y\n1,3,a,1.5,-2.25\n2,-6.125,,4000,0.5\n",
        "point id\tx\ty\tz\n1\t1.5\t-2.25\t3\n2\t4000\t0.5\t-6.125\n",
        "nx ny nz x y z\n0 0 1 1.5 -2.25 3\n0 1 0 4000 0.5 -6.125\n",
        "//Y,X,Z\n-2.25,1.5,3\n0.5,4000,-6.125\n",
        "# columns: z, y, x\n3 -2.25 1.5\n-6.125 0.5 4000\n",
        "# x y z\n1.5 -2.25 3 1 1\n4000 0.5 -6.125 1 1\n",
        "X Y Z\n1.5 -2.25 3 1 1 1\n4000 0.5 -6.125 1 1 1\n",
        "t z [m] y [m] x [m]\n0 3 -2.25 1.5\n1 -6.125 0.5 4000\n",
        "t,pos_z,pos_y,pos_x\n0,3,-2.25,1.5\n1,-6.125,0.5,4000\n",
        ",x,y,z\n0,1.5,-2.25,3\n1,4000,0.5,-6.125\n",
        "ID,east,north,up\n1,1.5,-2.25,3\n2,4000,0.5,-6.125\n"}) {
    SCOPED_TRACE(text);
    EXPECT_NO_THROW(EXPECT_EQ(points_in(text), clean));
    EXPECT_TRUE(reads_consistently(text));
  }
}

TEST(Tables, HeadersNameTheAxesInManyWays) {
  for (const char* header :
       {"northing,easting,elevation", "N,E,H", "North (m),East (m),Elev (m)", "lat,lon,alt",
        "Latitude,Longitude,Height", "LAT,LNG,Altitude", "Y,X,Elevation", "y_coord,x_coord,z_coord",
        R"("Points:1","Points:0","Points:2")", "Points_1,Points_0,Points_2",
        "UTM_Northing,UTM_Easting,Z", "decimalLatitude,decimalLongitude,elevation"}) {
    SCOPED_TRACE(header);
    EXPECT_NO_THROW(EXPECT_EQ(
        points_in("year,"s + header + "\n2020,-2.25,1.5,3\n2021,0.5,4000,-6.125\n"), clean));
  }
  EXPECT_EQ(points_in<std::vector<double>>("elev,Y,X\n3,2,1"), (Table{{1, 2, 3}}));
  EXPECT_EQ(points_in("Normals:0,Normals:1,Normals:2,Points:0,Points:1,Points:2\n0,0,1,4,5,6"),
            (Points<3>{{4, 5, 6}}));
  EXPECT_EQ(points_in("lat,lon,alt\n1,2,3", "p", {0, 1, 2}), (Points<3>{{1, 2, 3}}));
  expect_fault("year,lat,lon\n2020,48.5,11.5\n", 1, "no column 'z'");
  expect_fault("year,a,b,c\n2020,1.5,2.5,3.5\n", 1, "does not say which columns");
}

TEST(Tables, RowLabelsBracketsAndGeometries) {
  for (const char* text :
       {// pandas and R.
        ",0,1,2\n0,1.5,-2.25,3.0\n1,4000.0,0.5,-6.125\n",
        ",Unnamed: 0,x,y,z\n0,0,1.5,-2.25,3\n1,1,4000,0.5,-6.125\n",
        "\"x\" \"y\" \"z\"\n\"1\" 1.5 -2.25 3\n\"2\" 4000 0.5 -6.125\n",
        "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",1.5,-2.25,3\n\"2\",4000,0.5,-6.125\n",
        "Point,N,E,Z,Code\n101,-2.25,1.5,3,TREE\n205,0.5,4000,-6.125,\n",
        "(1.5, -2.25, 3)\n(4000, 0.5, -6.125)\n", "[[1.5 -2.25 3.]\n [4000. 0.5 -6.125]]",
        "[1.5,-2.25,3],\n[4000,0.5,-6.125]\n", "POINT Z (1.5 -2.25 3)\npoint(4000 0.5 -6.125)\n",
        "a,b,c,WKT\n1,2,3,\"POINT ZM (1.5 -2.25 3 9)\"\n4,5,6,\"POINT ZM (4000 0.5 -6.125 9)\"\n",
        "WKT;id;elev\nPOINT (1.5 -2.25);1;3\nPOINT (4000 0.5);2;-6.125\n"}) {
    SCOPED_TRACE(text);
    EXPECT_NO_THROW(EXPECT_EQ(points_in(text), clean));
    EXPECT_TRUE(reads_consistently(text));
  }
  for (const char* text : {"1 1.5 2.5 3.5\n2 4.5 5.5 6.5\n", "0,7,7,7\n1,8,9,9\n2,5,5,5\n",
                           "310,4100200.5,512030.25,31.1,TREE\n17,4100201.5,512031.5,31.2,IP\n"})
    expect_fault(text, 0, "column 1 looks like a row number");
  EXPECT_EQ(points_in("1 1.5 -2.25 3\n2 4000 0.5 -6.125\n", "p", {1, 2, 3}), clean);
  expect_fault("0,1,2\n1.5,-2.25,3.0\n4000.0,0.5,-6.125\n", 1, "pandas");
  expect_fault("POINT M (1 2 3)\n", 1, "2 of the 3 coordinates");
  expect_fault("POINT (1 2 3)\nLINESTRING (1 2 3, 4 5 6)\n", 2, "linestring");
  expect_fault("WKT,a\nPOINT (1 2 3),1\n,2\n", 3, "no WKT point");
}

TEST(Tables, AnExtensionThatFixesTheColumnsIsBelieved) {
  const Points<3> line{{0, 1, 2}, {1, 0.5, 0}, {2, 0.25, 0}};
  std::string wide;
  for (int i = 0; i < 40; ++i)
    wide += " 0.25";
  const auto rows = [](const std::string& a, const std::string& b, const std::string& c) {
    return "0 1 2" + a + "\n1 0.5 0" + b + "\n2 0.25 0" + c + "\n";
  };
  const std::string up = " 0 0 1";
  for (const char* name : {"a.xyz", "a.pwn", "a.pts"}) {
    for (const std::string& text :
         {rows(up, up, up), rows(up, "", up), rows("", "", up), rows(" 7", " 7", " 7"),
          rows(wide, wide, wide), "# point cloud from my own scanner\n" + rows(up, up, up),
          "# x y value\n" + rows("", "", ""), "# x y z\n" + rows(" 7", " 7", " 7")}) {
      SCOPED_TRACE(name + (": " + text));
      EXPECT_NO_THROW(EXPECT_EQ(points_in(text, name), line));
    }
    EXPECT_EQ(points_in<std::vector<double>>(rows(up, "", up), name).at(0).size(), 3U);
    expect_fault(rows(up, " 0 1", up), 2, "has 5 columns", name);
  }
  EXPECT_EQ(points_in(rows(up, up, up)), line) << "unit normals show that no column is to spare";
  expect_fault("1000.0 0.8 0.3 0.2\n1001.0 0.7 0.1 0.4\n1002.0 0.3 0.8 0.9\n", 0, "row number");
}

TEST(Tables, ComeFromStreamsAndPipes) {
  const std::string text = "z,y,x\n3,-2.25,1.5\n-6.125,0.5,4000\n";
  std::istringstream stream("skipped\n" + text), input(text);
  stream.ignore(8).exceptions(std::ios::failbit | std::ios::eofbit);
  Points<3> streamed, standard, piped;
  IO::read_points(stream, streamed);
  EXPECT_EQ(streamed, clean);

  std::streambuf* before = std::cin.rdbuf(input.rdbuf());
  IO::read_points("-", standard);
  std::cin.rdbuf(before);
  EXPECT_EQ(standard, clean);

  const Scratch_folder folder;
#ifndef _WIN32
  const std::string pipe = folder.path("pipe");
  ASSERT_EQ(mkfifo(pipe.c_str(), S_IRUSR | S_IWUSR), 0);
  std::thread writer([&] { std::ofstream(pipe) << text; });
  IO::read_points(pipe, piped);
  writer.join();
  EXPECT_EQ(piped, clean);
#endif

  std::ifstream absent(folder.path("absent"));
  expect_refusal<IO::Read_error>("not open", [&] { IO::read_points(absent, piped); });
}

TEST(Tables, WideEncodingsAndAnyExtension) {
  const std::string text = "H\xF6he\ty\tx\r\n3\t-2.25\t1.5\r\n-6.125\t0.5\t4000\r\n";
  for (const bool is_big_endian : {false, true})
    for (const int width : {2, 4})
      EXPECT_EQ(
          points_in(widened(text, width, is_big_endian, true), "p.txt", {"X", 1, "h\xC3\xB6he"}),
          clean);
  const std::string marked = widened("1 2 3\n#", 2, false, true);
  EXPECT_EQ(points_in(marked + "\x3D\xD8\x01\xDE"), (Points<3>{{1, 2, 3}})) << "a surrogate pair";
  expect_fault(marked + "\x01\xDE", 0, "not valid");
  expect_fault(widened("1 2 3\n", 2, false, false), 1, "without a byte-order mark");
  for (const char* name : {"a.xyz", "a.PWN", "a.pts", "a.Csv", "a.TSV", "a.dat", "a"})
    EXPECT_EQ(points_in("1.5 -2.25 3\n4000 0.5 -6.125", name), clean);
}

TEST(Tables, DimensionsAndColumns) {
  using Row = std::vector<double>;
  EXPECT_EQ(points_in<Row>("1 2 3 4 5 a\n6 7 8 9 0 b"), (Table{{1, 2, 3, 4, 5}, {6, 7, 8, 9, 0}}));
  EXPECT_EQ(points_in<Row>("1\n2\n"), (Table{{1}, {2}}));
  EXPECT_EQ(points_in<Row>("1 2 3 0 0 1", "p.pwn"), (Table{{1, 2, 3}}));
  EXPECT_EQ(points_in<Row>("i,y,x\n1,2,3"), (Table{{3, 2}}));
  EXPECT_EQ(points_in<Row>("x,y,z,w\n1,2,3,4"), (Table{{1, 2, 3, 4}}));
  EXPECT_EQ(points_in<Row>("id,a,b\n1,2,3"), (Table{{2, 3}}));
  EXPECT_EQ(points_in<Row>("a,b,c\n1,2,3", "p.csv", {"c", "A"}), (Table{{3, 1}}));
  EXPECT_EQ(points_in<Row>("x,y,z\n1,2,3", "p.csv", {2, 0, 0}), (Table{{3, 1, 1}}));
  EXPECT_EQ((points_in<std::array<double, 2>>("z,y,x\n1,2,3")), (Points<2>{{3, 2}}));
  expect_refusal<IO::Read_error>("no column 'q'", [] {
    points_in("a,b,c\n1,2,3", "p", {"a", "b", "q"});
  });
  expect_refusal<IO::Read_error>("no header names a column 'a'", [] {
    points_in("1,2,3", "p", {"a", 1, 2});
  });
  expect_refusal<IO::Read_error>(":1: the row '1,2,3' is short", [] {
    points_in("1,2,3", "p", {0, 1, 7});
  });
  expect_refusal("as many columns", [] { points_in("1,2,3", "p", {0, 1}); });
  expect_refusal("negative", [] { IO::Column(-1); });

  const Scratch_folder folder;
  Points<3> points;
  IO::read_points(folder.write("p", "1.5 -2.25 3\n4000 0.5 -6.125 0 0 1\n"), points, {},
                  IO::Row_widths::any);
  EXPECT_EQ(points, clean);
}

TEST(Tables, NumbersAreRoundedCorrectly) {
  EXPECT_EQ(points_in("9007199254740993 9007199254740993.0000000000000000000001 4.9e-324\n1e-400 "
                      "0.1 1.7976931348623157e308"),
            (Points<3>{{0x1p53, 0x1p53 + 2, 0x1p-1074}, {0, 0.1, 0x1.fffffffffffffp1023}}));
  // By way of a double, this would fall on a tie and round down.
  EXPECT_EQ((points_in<std::array<float, 1>>("1.00000005960464477539062500000001")[0][0]),
            1 + 0x1p-23F);
}

TEST(Tables, ShortDecimalsAreTheCLibrarys) {
  std::mt19937_64 random(5);
  std::string text;
  std::vector<std::array<double, 1>> doubles;
  std::vector<std::array<float, 1>> floats;
  for (int i = 0; i < 40000; ++i) {
    std::string number = std::to_string(random()).substr(0, 1 + random() % 18);
    number.insert(random() % (number.size() + 1), ".").insert(0, i % 2, '-');
    text += number + "\n";
    doubles.push_back({std::strtod(number.c_str(), nullptr)});
    floats.push_back({std::strtof(number.c_str(), nullptr)});
  }
  EXPECT_EQ((points_in<std::array<double, 1>>(text)), doubles);
  EXPECT_EQ((points_in<std::array<float, 1>>(text)), floats);
  EXPECT_TRUE(std::signbit(points_in("-0.0 1 2")[0][0]));
}

TEST(Tables, TheLocaleIsIgnored) {
  struct Commas : std::numpunct<char> {
    char do_decimal_point() const override { return ','; }
    char do_thousands_sep() const override { return '.'; }
    std::string do_grouping() const override { return "\3"; }
  };
  const std::locale before = std::locale::global(std::locale(std::locale::classic(), new Commas));
  EXPECT_EQ(points_in("1.5 -2.25 3\n4000 0.5 -6.125\n"), clean);
  EXPECT_EQ(points_in("OFF\n2 0 0\n1.5 -2.25 3\n4000 0.5 -6.125\n", "p.off"), clean);
  std::locale::global(before);
}

TEST(Tables, ABrokenRowIsNamedWhereverItStands) {
  for (const char separator : {' ', '\t', ',', ';'}) {
    for (const auto& [broken, cause] : {std::pair("1.5 2", "short"),
                                        {"1.5 abc 3", "column 2 is 'abc'"},
                                        {"abc 2 3", "'abc'"},
                                        {"1.5 a b", "'a'"},
                                        {"nan 2 3", "NaN"},
                                        {"NA NA NA", "'NA'"},
                                        {"1 2 -inf", "infinite"},
                                        {"1 2 1e999", "too large"},
                                        {"1 2 3e", "'3e'"},
                                        {"1m 2m 3m", "'1m'"},
                                        {"1 2 0x10", "'0x10'"},
                                        {"1 2 +-3", "'+-3'"},
                                        {"#DIV/0! 2 3", "'#DIV/0!'"},
                                        {"#N/A 2 3", "'#N/A'"},
                                        {"1 2 3 4", "has 4 columns"},
                                        {"1 2 \"3", "quote"}}) {
      for (std::size_t line = 1; line <= 4; ++line) {
        std::string text;
        for (std::size_t l = 1; l <= 4; ++l)
          text += (l == line ? broken : "7 8.5 9") + "\r\n"s;
        std::replace(text.begin(), text.end(), ' ', separator);
        expect_fault(text, line, cause);
      }
    }
  }
}

TEST(Tables, WhatIsAmbiguousIsRefused) {
  expect_fault("1 2 3 0 0 1\n4 5 0 0 1\n", 2, "has 5 columns, but line 1 has 6");
  expect_fault("1\t2\t3\t9\n4\t\t6\t9\n", 2, "column 2 is empty");
  expect_fault("x,y,z\n,2,3\n", 2, "column 1 is empty");
  expect_fault(",2,3,9\n4,5,6,9\n", 1, "column 1 is empty");
  expect_fault("1 2 3\n4,5,6\n7,8,9\n", 1, "short");
  expect_fault("1.5;2;3\n4;5,5;6\n", 2, "a point on line 1 and a comma on line 2");
  expect_fault("1,2,3\n\"1,234\",5,6\n", 2, "between thousands");
  expect_fault("1,5;2;3\n1.234,5;5;6\n", 2, "'1.234,5'");
  expect_fault("x,y,z\n1,5,2,5,3,5\n", 1, "the header has 3 columns, but line 2 has 6");
  expect_fault("  x y z\n0 1.5 2 3\n1 2.5 2 3\n", 1, "the header has 3 columns");
  expect_fault("id,name,x,y,z\n1,a,,,\n2,b,4,5,6\n", 2, "column 3 is empty");
  expect_fault("#id,name,x,y,z\n1,a,about 1,2,3\n2,b,4,5,6\n", 2, "'about 1'");
  expect_fault("id,x,y,z\n1,1,2,3\n2,4,5,6\nTotal,5,7,9\n", 4, "summary");
  expect_fault("\"two\nlines\",1,2,3\nb,4,5,6\n", 1, "quote");
  expect_fault("abc 2 3 4\n5 6 7 8\n", 1, "'abc'");
  expect_fault("x,y,intensity\n1,2,3\n", 1, "no column 'z'");
  expect_fault("x,x,y,z\n1,2,3,4\n", 1, "several columns could be 'x'");
  expect_fault("1,2,3\nx,y,z\n4,5,6\n7,8,9\n", 2, "'x'");
}

TEST(Tables, WhatIsMissingIsRefused) {
  expect_fault("", 0, "no points");
  expect_fault("# nothing\n", 0, "no points");
  expect_fault("3\n1 2 3\n4 5 6\n", 1, "announces 3 points, but 2 follow: the file is truncated");
  expect_fault("1\n1 2 3\n4 5 6\n", 1, "announces 1 points, but 2 follow");
  expect_fault("1 2 3\n4\n", 2, "short");
  expect_fault(widened("1 2 3\n", 2, false, true) + "4", 0, "truncated");
  expect_fault("1 2 3\n4 5 6\0\0\0"s, 2, "zero byte");
  const Scratch_folder folder;
  Points<3> points;
  expect_refusal<IO::Read_error>("absent.xyz: no such file",
                                 [&] { IO::read_points(folder.path("absent.xyz"), points); });
  expect_refusal<IO::Read_error>("not a regular file",
                                 [&] { IO::read_points(folder.path(""), points); });
}

std::string many_rows(std::size_t count) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i)
    text += std::to_string(i) + " 0.125 -17.5\r\n";
  return text;
}

TEST(Tables, TheFirstFaultOfALargeFileIsNamed) {
  const std::string rows = many_rows(30000), text = rows + "1 2\n" + rows + "x\n";
  at_each_thread_count([&] { expect_fault(text, 30001, "short"); }, {1, 8});
}

TEST(Tables, MemoryIsBounded) {
  SKIP_UNLESS_ALLOCATIONS_ARE_WATCHED();
  const Threads threads(3);
  const Scratch_folder folder;
  Points<3> points;
  const std::string path = folder.write(
      "long", "1 2 3\n4 5 " + std::string(20 * CGAL::Parallel::internal::longest_line_bytes, '6'));
  const std::size_t before = allocations().live_bytes;
  reset_peak_bytes();
  expect_refusal<IO::Read_error>(":2: the line is longer than 1048576",
                                 [&] { IO::read_points(path, points); });
  EXPECT_LT(allocations().peak_bytes - before, 6000000U);

  const std::size_t size = 300000,
                    bytes = std::filesystem::file_size(folder.write("long", many_rows(size)));
  reset_peak_bytes();
  ASSERT_EQ(IO::read_points(path, points), size);
  EXPECT_LT(allocations().peak_bytes - before, bytes + 2 * size * sizeof(points[0]));
}

TEST(Tables, AFailedAllocationLeavesTheOutput) {
  const Threads threads(3);
  const Scratch_folder folder;
  const std::string path = folder.write("p", many_rows(30000));
  Points<3> points = clean;
  with_failing_allocations([&] { IO::read_points(path, points); },
                           [&](bool failed) {
                             EXPECT_EQ(points.size(), failed ? clean.size() : 30000);
                             points = clean;
                           });
}

TEST(Tables, RandomDoublesSurviveRandomForms) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937_64 random(seed);
    const auto pick = [&](const std::vector<std::string>& choices) {
      return choices[random() % choices.size()];
    };
    const std::string separator = pick({" ", "\t", ",", ", ", ";", "  "}),
                      end = pick({"\n", "\r\n", "\r"}), quote = pick({"", "", "\""});
    const bool has_commas = random() % 3 == 0 && (separator[0] != ',' || !quote.empty()),
               has_header = random() % 2 == 0;
    std::vector<std::size_t> order{0, 1, 2, 3};
    if (has_header)
      std::shuffle(order.begin(), order.end(), random);
    Points<3> points(seed % 10 == 0 ? 12000 : 1 + random() % 20);
    std::string text = pick(
        {"", "# 1 2 3" + end, "A scan of the yard" + end, std::to_string(points.size()) + end});
    const auto add_row = [&](const std::array<std::string, 4>& cells) {
      for (const std::size_t c : order)
        text.append(quote).append(cells[c]).append(quote).append(c == order.back() ? end
                                                                                   : separator);
    };
    if (has_header)
      add_row({"x", "Y", "z", "extra"});
    for (auto& p : points) {
      std::array<std::string, 4> cells{"", "", "", seed % 2 == 0 ? "17" : "roof"};
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const std::uint64_t bits = random() & ~(std::uint64_t(1) << (52 + random() % 11));
        std::memcpy(&p[axis], &bits, sizeof(bits));
        std::array<char, 32> digits{};
        std::snprintf(digits.data(), digits.size(), seed % 7 == 0 ? "%+.17g" : "%.17g", p[axis]);
        std::replace(digits.begin(), digits.end(), '.', has_commas ? ',' : '.');
        cells[axis] = digits.data();
      }
      add_row(cells);
      text += random() % 9 == 0 ? end : "";
    }
    if (seed % 4 == 0)
      text = widened(text, 2, seed % 8 == 0, true);
    at_each_thread_count([&] { EXPECT_EQ(points_in(text), points); }, {1, 8});
  }
}

} // namespace

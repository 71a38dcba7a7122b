// Tcl lists from C++: merging into a std::string, and splitting into a std::vector.
#include <tclval.h>

#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace tcl {

struct Error : std::runtime_error {
    explicit Error(const TclVal_Error &error) : runtime_error(error.message), offset(error.offset) {}
    std::size_t offset;
};

using Owner = std::unique_ptr<const void, decltype(&TclVal_Free)>;

std::string merge(const std::vector<std::string_view> &words) {
    std::vector<TclVal_String> elements;
    for (std::string_view word : words) {
        elements.push_back({word.data(), word.size()});
    }
    TclVal_String list;
    TclVal_Error error;
    if (TclVal_Merge(elements.data(), elements.size(), &list, &error) != TCLVAL_OK) {
        throw Error(error);
    }
    Owner owner(list.bytes, TclVal_Free);
    return {list.bytes, list.length};
}

std::vector<std::string> split(std::string_view list) {
    TclVal_String *elements;
    std::size_t count;
    TclVal_Error error;
    if (TclVal_SplitList(TCLVAL_TCL86, list.data(), list.size(), &elements, &count, &error) != TCLVAL_OK) {
        throw Error(error);
    }
    Owner owner(elements, TclVal_Free);
    std::vector<std::string> values;
    for (std::size_t i = 0; i < count; i++) {
        values.emplace_back(elements[i].bytes, elements[i].length);
    }
    return values;
}

} // namespace tcl

int main() {
    std::cout << tcl::merge({"get_nets", "clk$1", ""}) << '\n';
    for (const std::string &file : tcl::split(R"({/t/a b.txt} /t/d\{\ e.txt)")) {
        std::cout << file << '\n';
    }
    try {
        tcl::split("a {b");
    } catch (const tcl::Error &error) {
        std::cout << error.what() << ", at byte " << error.offset << '\n';
    }
}

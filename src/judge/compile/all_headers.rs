//! A `bits/stdc++.h` for compilers that have none, such as Apple's. Most contestants include it.

use crate::support::files;
use anyhow::Result;
use std::path::Path;

/// Hidden, so that it is not cached with the program.
const FOLDER: &str = ".supplied";

/// The standard library's headers, by the value of `__cplusplus` that brought them.
const HEADERS: [(u32, &str); 6] = [
    (
        199711,
        "algorithm bitset cassert cctype cerrno cfloat climits clocale cmath complex csetjmp \
         csignal cstdarg cstddef cstdio cstdlib cstring ctime cwchar cwctype deque exception \
         fstream functional iomanip ios iosfwd iostream istream iterator limits list locale map \
         memory new numeric ostream queue set sstream stack stdexcept streambuf string typeinfo \
         utility valarray vector",
    ),
    (
        201103,
        "array atomic cfenv chrono cinttypes codecvt condition_variable cstdint forward_list \
         future initializer_list mutex random ratio regex scoped_allocator system_error thread \
         tuple type_traits typeindex unordered_map unordered_set",
    ),
    (201402, "shared_mutex"),
    (
        201703,
        "any charconv filesystem memory_resource optional string_view variant",
    ),
    (
        202002,
        "bit compare concepts format numbers ranges source_location span version",
    ),
    (202100, "expected flat_map flat_set print"),
];

/// Writes the header below the compiler's working folder. The flag that is returned has the
/// compiler look there last, so that a header of its own wins.
pub fn write_fallback_header(folder: &Path) -> Result<String> {
    let mut text = String::new();
    for (standard, headers) in HEADERS {
        for header in headers.split(' ') {
            text += &format!("#if __cplusplus >= {standard} && __has_include(<{header}>)\n");
            text += &format!("#include <{header}>\n#endif\n");
        }
    }
    files::write_scratch(&folder.join(FOLDER).join("bits/stdc++.h"), text.as_bytes())?;
    Ok(format!("-idirafter{FOLDER}"))
}

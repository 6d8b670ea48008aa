//! Microsoft binary integers, singles and doubles, bit for bit as Level II BASIC has them.

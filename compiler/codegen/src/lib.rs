//! CPS/SSA to object code.

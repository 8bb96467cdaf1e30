//! The CPS/SSA form.

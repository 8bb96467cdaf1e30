//! The macro that makes Rust functions callable from the standard library.

/// Defines functions that Scheme calls as `(%runtime "name" argument ...)`.
///
/// Each argument is checked by its type's `FromValue`, and the result goes through `IntoValue`.
/// A function that cannot fail or allocate may also be called by `%runtime-leaf`, which is cheaper.
macro_rules! export {
    ($(
        $(#[$attribute:meta])*
        fn $name:ident($cx:ident $(, $parameter:ident: $type:ty)* $(,)?) $(-> $result:ty)? $body:block
    )*) => {$(
        $(#[$attribute])*
        #[inline]
        pub fn $name($cx: &mut $crate::Context $(, $parameter: $type)*) $(-> $result)? $body

        const _: () = {
            // SAFETY: no other symbol has the prefix, and only compiled code makes the call.
            #[unsafe(export_name = concat!("brolga_", stringify!($name)))]
            extern "C" fn entry(
                cx: &mut $crate::Context $(, $parameter: $crate::value::Value)*
            ) -> $crate::value::Value {
                $(let Some($parameter) = <$type as $crate::value::FromValue>::from_value($parameter) else {
                    let expected = <$type as $crate::value::FromValue>::EXPECTED;
                    return $crate::failure::Failure::wrong_type(expected, $parameter).report(cx);
                };)*
                match $crate::value::IntoValue::into_value($name(cx $(, $parameter)*)) {
                    Ok(value) => value,
                    Err(failure) => failure.report(cx),
                }
            }
        };
    )*};
}

pub(crate) use export;

//! Makes a failing batch as small as it can be while it still fails.

use std::time::{Duration, Instant};

use crate::program::{Code, Program, Token};

const TIME_LIMIT: Duration = Duration::from_secs(300);

/// `suspect` is the seed whose line of output differed.
pub fn shrink(
    mut batch: Vec<Program>,
    suspect: Option<u64>,
    fails: impl Fn(&[Program]) -> bool,
) -> Vec<Program> {
    let start = Instant::now();
    let fails = |batch: &[Program]| start.elapsed() < TIME_LIMIT && fails(batch);

    let alone: Vec<_> = batch.iter().filter(|it| Some(it.seed) == suspect).cloned().collect();
    if !alone.is_empty() && fails(&alone) {
        batch = alone;
    }
    drop_programs(&mut batch, &fails);
    for index in 0..batch.len() {
        while simplify(&mut batch, index, &mut Vec::new(), &fails) {}
    }
    batch
}

/// The optimiser sees the whole executable, so a fault may need several programs to show.
fn drop_programs(batch: &mut Vec<Program>, fails: &impl Fn(&[Program]) -> bool) {
    let mut width = batch.len();
    while width > 1 {
        width = width.div_ceil(2);
        let mut start = 0;
        while start < batch.len() {
            let rest = [&batch[..start], batch.get(start + width..).unwrap_or_default()].concat();
            if !rest.is_empty() && fails(&rest) {
                *batch = rest;
            } else {
                start += width;
            }
        }
    }
}

/// Simplifies the code at `path` in one program, and then its parts. Tells whether any changed.
fn simplify(
    batch: &mut [Program],
    index: usize,
    path: &mut Vec<usize>,
    fails: &impl Fn(&[Program]) -> bool,
) -> bool {
    let original = locate(&mut batch[index].code, path).clone();
    let mut has_changed = replacements(&original).into_iter().any(|replacement| {
        *locate(&mut batch[index].code, path) = replacement;
        fails(batch)
    });
    if !has_changed {
        *locate(&mut batch[index].code, path) = original;
    }
    for position in 0..locate(&mut batch[index].code, path).tokens.len() {
        if let Token::Code(_) = locate(&mut batch[index].code, path).tokens[position] {
            path.push(position);
            has_changed |= simplify(batch, index, path, fails);
            path.pop();
        }
    }
    has_changed
}

fn locate<'c>(code: &'c mut Code, path: &[usize]) -> &'c mut Code {
    path.iter().fold(code, |code, &position| match &mut code.tokens[position] {
        Token::Code(part) => part,
        Token::Text(_) => unreachable!("a path leads through code"),
    })
}

/// Shorter code of the same kind, shortest first.
fn replacements(code: &Code) -> Vec<Code> {
    let constants: &[&str] = match code.kind.as_str() {
        "int" | "num" | "any" | "index" | "byte" | "do" | "quiet" => &["0", "1"],
        "flo" => &["1.0"],
        "bool" => &["#t", "#f"],
        "list" => &["(list 1)"],
        "vec" => &["(vector 0 1)"],
        _ => &[],
    };
    let constant = |text: &&str| Code {
        kind: code.kind.clone(),
        binds: Vec::new(),
        tokens: vec![Token::Text((*text).into())],
    };
    let mut found: Vec<_> = constants.iter().map(constant).collect();
    found.extend(movable_parts(code, &code.kind).into_iter().cloned());
    let length = code.to_string().len();
    found.retain(|it| it.to_string().len() < length);
    found.sort_by_cached_key(|it| it.to_string().len());
    found.dedup_by_key(|it| it.to_string());
    found
}

/// The outermost parts of a kind that use no name which is bound between them and `code`.
fn movable_parts<'c>(code: &'c Code, kind: &str) -> Vec<&'c Code> {
    let within =
        |part: &'c Code| if part.kind == kind { vec![part] } else { movable_parts(part, kind) };
    let is_movable = |part: &&Code| {
        !part.to_string().split([' ', '.']).any(|word| code.binds.iter().any(|name| name == word))
    };
    code.parts().flat_map(within).filter(is_movable).collect()
}

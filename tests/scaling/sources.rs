//! Programs of any size, each large in one way. Each prints its size.

/// `zero` is one that the optimiser cannot see.
const START: &str = "(import (scheme base) (scheme process-context) (scheme write))
(define zero (- (length (command-line)) 3))\n";

pub struct Shape {
    pub name: &'static str,
    pub size: usize,
    write: fn(usize) -> String,
}

pub const SHAPES: [Shape; 7] = [
    Shape { name: "procedures", size: 1000, write: procedures },
    Shape { name: "call-chain", size: 1000, write: call_chain },
    Shape { name: "top-level", size: 1000, write: top_level },
    Shape { name: "cond", size: 1000, write: cond },
    Shape { name: "body", size: 1000, write: body },
    Shape { name: "definitions", size: 1000, write: definitions },
    Shape { name: "quoted-list", size: 20_000, write: quoted_list },
];

impl Shape {
    pub fn source(&self, size: usize) -> String {
        START.to_owned() + &(self.write)(size)
    }
}

/// Procedures with a loop, each called by two others and kept in a table.
fn procedures(size: usize) -> String {
    let definitions = lines(size, |n| {
        let (half, third) = (n / 2, n / 3);
        format!(
            "(define (p{n} items)
               (let next ((items items) (count 1))
                 (cond ((null? items) count)
                       ((pair? (car items)) (cons (p{half} (car items)) (p{third} (cdr items))))
                       (else (next (cdr items) (+ count (* {n} (car items))))))))"
        )
    });
    let names = lines(size, |n| format!("p{n}"));
    format!(
        "(define (p0 items) items) {definitions}
         (write (apply + (map (lambda (p) (p (list zero))) (list {names}))))"
    )
}

/// Procedures with one caller each, which the optimiser wants to merge.
fn call_chain(size: usize) -> String {
    let definitions =
        lines(size, |n| format!("(define (p{n} x) (if (eq? x 'stop{n}) 0 (+ 1 (p{} x))))", n - 1));
    format!("(define (p0 x) x) {definitions} (write (p{size} zero))")
}

fn top_level(size: usize) -> String {
    format!("(define v0 (list zero)) {} (write (car v{size}))", counting_definitions(size))
}

/// Tests that cannot become a table.
fn cond(size: usize) -> String {
    let clauses = lines(size, |n| format!("((< x {n}) (list {n} x))"));
    format!(
        "(define (classify x) (cond {clauses} (else #f))) (write (car (classify (+ zero {size} -1))))"
    )
}

fn body(size: usize) -> String {
    let statements = lines(size, |n| {
        format!(
            "(when (< (vector-ref state 0) {n}) (vector-set! state 0 (+ (vector-ref state 0) 1)))"
        )
    });
    format!(
        "(define (count state) {statements} (vector-ref state 0)) (write (count (vector zero)))"
    )
}

fn definitions(size: usize) -> String {
    let definitions = counting_definitions(size);
    format!("(define (count v0) {definitions} (car v{size})) (write (count (list zero)))")
}

fn quoted_list(size: usize) -> String {
    let items = lines(size, |n| format!("(name{n} {n}.5 \"text {n}\")"));
    format!("(write (length (list-tail '({items}) zero)))")
}

fn counting_definitions(size: usize) -> String {
    lines(size, |n| format!("(define v{n} (cons (+ (car v{0}) 1) v{0}))", n - 1))
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (1..=count).map(|n| line(n) + "\n").collect()
}

//! Makes the program of a seed, by filling the grammar's holes at random.

use std::collections::HashMap;

use fastrand::Rng;

use crate::BATCH;
use crate::grammar::{Grammar, Rule, Template};
use crate::program::{Code, Program, Token};

pub fn generate(grammar: &Grammar, seed: u64) -> Program {
    let mut rng = Rng::with_seed(seed);
    // One `call/cc` makes the optimiser wary of the whole executable, so some batches have none.
    let may_capture = (seed / BATCH).is_multiple_of(2);
    // A program that favours a few rules combines them more deeply than one that has them all.
    let weigh = |rule: &Rule| match rng.u8(..8) {
        _ if rule.captures && !may_capture => 0,
        _ if rule.is_leaf || matches!(rule.kind, "program" | "top") => rule.weight,
        0..4 => 0,
        4..7 => rule.weight,
        _ => rule.weight * 5,
    };
    let weights = grammar.rules.iter().map(weigh).collect();
    let mut generator = Generator { grammar, weights, rng, seed, scope: Vec::new(), names: 0 };
    Program { seed, code: generator.code("program", 1) }
}

struct Generator<'g> {
    grammar: &'g Grammar,
    weights: Vec<u32>,
    rng: Rng,
    seed: u64,
    /// Each variable's name and kind, with the innermost last.
    scope: Vec<(String, String)>,
    names: usize,
}

/// What the letters of one use of a rule stand for.
#[derive(Clone, Default)]
struct Choices {
    types: HashMap<&'static str, &'static str>,
    names: HashMap<&'static str, String>,
}

impl<'g> Generator<'g> {
    fn code(&mut self, kind: &str, size: usize) -> Code {
        let mut code = Code { kind: kind.into(), binds: Vec::new(), tokens: Vec::new() };
        let variables: Vec<_> = self.scope.iter().filter(|(_, has)| has == kind).collect();
        if !variables.is_empty() && self.rng.u8(..10) < if size == 0 { 8 } else { 1 } {
            let recent = self.rng.usize(..variables.len()).max(self.rng.usize(..variables.len()));
            code.tokens.push(Token::Text(variables[recent].0.clone()));
            return code;
        }
        let (rule, mut choices) = self.choose_rule(kind, size);
        let is_endless = matches!(kind, "program" | "top");
        let share = size.saturating_sub(1) as f64 / rule.template.holes().max(1) as f64;
        self.fill(&rule.template, &mut choices, (!is_endless).then_some(share), &mut code);
        code
    }

    fn choose_rule(&mut self, kind: &str, size: usize) -> (&'g Rule, Choices) {
        let mut candidates = Vec::new();
        for (rule, &weight) in self.grammar.rules.iter().zip(&self.weights) {
            if weight > 0
                && (size > 0 || rule.is_leaf)
                && let Some(choices) = self.unify(rule.kind, kind, &Choices::default())
            {
                candidates.push((rule, weight, choices));
            }
        }
        loop {
            assert!(!candidates.is_empty(), "no rule makes `{kind}`");
            let mut ticket = self.rng.u32(..candidates.iter().map(|it| it.1).sum::<u32>());
            let is_drawn = |&(_, weight, _): &(_, u32, _)| {
                ticket.checked_sub(weight).map(|rest| ticket = rest).is_none()
            };
            let drawn = candidates.iter().position(is_drawn).expect("the ticket is below the sum");
            let (rule, _, choices) = candidates.swap_remove(drawn);
            if let Some(choices) =
                rule.needs.iter().try_fold(choices, |it, need| self.meet(*need, it))
            {
                return (rule, choices);
            }
        }
    }

    fn meet(
        &mut self,
        (name, pattern): (&'static str, &'static str),
        choices: Choices,
    ) -> Option<Choices> {
        let fitting: Vec<_> = (self.scope.iter())
            .filter_map(|(variable, kind)| Some((variable, self.unify(pattern, kind, &choices)?)))
            .collect();
        let (variable, mut choices) = self.rng.choice(fitting)?;
        choices.names.insert(name, variable.clone());
        Some(choices)
    }

    fn unify(&self, pattern: &'static str, kind: &str, choices: &Choices) -> Option<Choices> {
        let mut choices = choices.clone();
        let mut words = kind.split('/');
        for wanted in pattern.split('/') {
            let word = words.next()?;
            let wanted = if is_capital(wanted) {
                let known = self.grammar.types.iter().find(|it| **it == word)?;
                *choices.types.entry(wanted).or_insert(known)
            } else {
                wanted
            };
            if wanted != word {
                return None;
            }
        }
        words.next().is_none().then_some(choices)
    }

    /// `share` is the mean size of a hole. The top level has none, and ends by chance.
    fn fill(
        &mut self,
        template: &Template,
        choices: &mut Choices,
        share: Option<f64>,
        code: &mut Code,
    ) {
        match template {
            Template::Text(text) => code.tokens.push(Token::Text((*text).into())),
            Template::Hole { kind, size } => {
                let vary =
                    |share: f64| (share * (0.4 + 1.2 * self.rng.f64()) + self.rng.f64()) as usize;
                let size = size.or(share.map(vary)).unwrap_or(1);
                let kind = self.resolve(kind, choices);
                code.tokens.push(Token::Code(self.code(&kind, size)));
            }
            Template::Name { name, suffix } => {
                let name = self.name(name, choices, code);
                code.tokens.push(Token::Text(name + suffix));
            }
            Template::Declare { name, kind } => {
                let variable = (self.name(name, choices, code), self.resolve(kind, choices));
                self.scope.push(variable);
            }
            Template::List(items) => {
                let outer = self.scope.len();
                code.tokens.push(Token::Text("(".into()));
                items.iter().for_each(|item| self.fill(item, choices, share, code));
                code.tokens.push(Token::Text(")".into()));
                self.scope.truncate(outer);
            }
        }
    }

    fn resolve(&mut self, pattern: &'static str, choices: &mut Choices) -> String {
        let types = &self.grammar.types;
        let resolve_word = |word| match is_capital(word) {
            true => {
                *choices.types.entry(word).or_insert_with(|| types[self.rng.usize(..types.len())])
            }
            false => word,
        };
        pattern.split('/').map(resolve_word).collect::<Vec<_>>().join("/")
    }

    fn name(&mut self, letter: &'static str, choices: &mut Choices, code: &mut Code) -> String {
        let invent = || {
            self.names += 1;
            let program =
                if is_capital(letter) { format!("-{}", self.seed) } else { String::new() };
            let name = format!("{}{}{program}", letter.to_lowercase(), self.names);
            code.binds.push(name.clone());
            name
        };
        choices.names.entry(letter).or_insert_with(invent).clone()
    }
}

fn is_capital(word: &str) -> bool {
    word.starts_with(char::is_uppercase)
}

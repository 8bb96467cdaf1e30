//! The results as a Markdown table, printed a row at a time.

use crate::measure::Cost;
use crate::program::Program;
use crate::system::System;

const MEAN: &str = "geometric mean";
const COUNT: &str = "programs";

pub struct Table {
    widths: Vec<usize>,
    /// For each peer, Brolga's cost over the peer's on the programs that both got right.
    ratios: Vec<Vec<Cost>>,
}

impl Table {
    /// The first system is Brolga.
    pub fn start(systems: &[System], programs: &[Program]) -> Self {
        let longest =
            programs.iter().map(|program| program.name.len()).fold(MEAN.len(), usize::max);
        let mut headings = vec![format!("{:longest$}", "program")];
        for (at, system) in systems.iter().enumerate() {
            headings.extend([format!("{system} s"), "   MiB".into()]);
            if at > 0 {
                headings.extend([format!("time/{system}"), format!("memory/{system}")]);
            }
        }
        let table = Self {
            widths: headings.iter().map(String::len).collect(),
            ratios: vec![Vec::new(); systems.len() - 1],
        };
        println!();
        table.print(&headings[0], &headings[1..]);
        let rules: Vec<_> =
            table.widths[1..].iter().map(|width| "-".repeat(width - 1) + ":").collect();
        table.print(&"-".repeat(longest), &rules);
        table
    }

    pub fn add(&mut self, name: &str, costs: &[Option<Cost>]) {
        let mut cells = Vec::from(absolute(costs[0]));
        for (&cost, ratios) in costs[1..].iter().zip(&mut self.ratios) {
            let ratio = costs[0].zip(cost).map(|(ours, theirs)| ours.over(theirs));
            ratios.extend(ratio);
            cells.extend(absolute(cost).into_iter().chain(relative(ratio)));
        }
        self.print(name, &cells);
    }

    pub fn finish(self) {
        let blank = || [String::new(), String::new()];
        let (mut means, mut counts) = (Vec::from(blank()), Vec::from(blank()));
        for ratios in &self.ratios {
            let mean = (!ratios.is_empty()).then(|| Cost::geometric_mean(ratios));
            means.extend([blank(), relative(mean)].concat());
            counts.extend([blank(), [ratios.len(); 2].map(|count| count.to_string())].concat());
        }
        if !self.ratios.is_empty() {
            self.print(MEAN, &means);
            self.print(COUNT, &counts);
        }
    }

    fn print(&self, name: &str, cells: &[String]) {
        print!("| {name:0$} |", self.widths[0]);
        for (cell, width) in cells.iter().zip(&self.widths[1..]) {
            print!(" {cell:>width$} |");
        }
        println!();
    }
}

fn absolute(cost: Option<Cost>) -> [String; 2] {
    cost.map_or(["failed".into(), String::new()], |cost| {
        [format!("{:.3}", cost.seconds), format!("{:.1}", cost.mebibytes)]
    })
}

fn relative(ratio: Option<Cost>) -> [String; 2] {
    ratio.map_or_else(Default::default, |ratio| {
        [ratio.seconds, ratio.mebibytes].map(|part| format!("{part:.2}"))
    })
}

//! The parameters with which `statement.svh` states a family of growth strings.

use super::shape::{Growth, Statistic};
use crate::circuit::cells::Vector;
use crate::families::proving::{Constant, Statement};

pub(crate) const STATEMENT: Statement = Statement {
    memory: |code, rank| code.shape::<Growth>().locate(rank).1,
    constants: |code| {
        let Growth { statistic, slack, .. } = code.shape();
        let summary = match statistic {
            Statistic::Zero => "none",
            Statistic::Largest(_) | Statistic::Capped(_) => "largest",
            Statistic::Latest => "latest",
            Statistic::Ascents => "ascents",
        };
        vec![
            ("SUMMARY", Constant::Text(summary)),
            ("FLOOR", Constant::Number(statistic.initial())),
            ("CEILING", Constant::Number(statistic.ceiling() as usize)),
            ("SLACK", Constant::Bits(Vector::pack(slack, code.digit_bits()))),
        ]
    },
    ..Statement::of_the_word(include_str!("statement.svh"))
};

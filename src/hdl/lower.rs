//! Runs a block's `#[hdl_gen]` body symbolically, leaving one expression for each signal.
//!
//! Printed as continuous assignments, these cannot make a latch, and are driven from time 0.
//! What cannot be lowered is recorded as a fault.

use std::collections::{BTreeMap, HashMap, HashSet};

use rust_hdl::prelude::ast::{
    Verilog, VerilogBlockOrConditional, VerilogConditional, VerilogExpression, VerilogMatch,
    VerilogOp, VerilogOpUnary, VerilogStatement,
};

use super::term::{Form, Term};
use super::user::number;
use crate::circuit::cells::FITTING;
use crate::code::bits_for;

/// The wires of a `Tick`.
pub(super) const TIMING: [&str; 3] = ["clk", "rst", "enable"];

/// Signals are keyed by their path in the syntax tree, such as `digit$3$value`.
#[derive(Default)]
pub(super) struct Lowering {
    /// What reading each signal gives.
    pub readable: HashMap<String, Term>,
    /// The width of each signal that the block drives.
    pub writable: HashMap<String, usize>,
    /// The block has rust-hdl's own types, in which a number has the width of what it meets.
    pub is_users: bool,
    pub faults: Vec<String>,
    /// The signals that were given more bits than they have, other than by `get_bits::<FITTING>`.
    pub truncated: Vec<String>,
    /// Where each cell of a `Named` is, by its name in capitals.
    pub places: HashMap<String, usize>,
    /// The assignments so far: those outside any `if`, then one layer for each open branch.
    layers: Vec<BTreeMap<String, Term>>,
    /// Signals that were read after being assigned, and so must not be assigned again.
    settled: HashSet<String>,
    target: String,
}

impl Lowering {
    pub fn run(&mut self, logic: &Verilog) {
        self.layers.push(BTreeMap::new());
        match logic {
            Verilog::Combinatorial(statements) => self.block(statements),
            Verilog::Empty => {}
            _ => self.faults.push("the logic is not written with #[hdl_gen]".into()),
        }
    }

    pub fn drives(&self, path: &str) -> bool {
        self.assigned(path).is_some()
    }

    /// What the body assigned to `path`.
    pub fn take(&mut self, path: &str) -> Option<Term> {
        self.layers.last_mut()?.remove(path)
    }

    fn branch(&mut self, body: impl FnOnce(&mut Self)) -> BTreeMap<String, Term> {
        self.layers.push(BTreeMap::new());
        body(self);
        self.layers.pop().unwrap_or_default()
    }

    fn assigned(&self, path: &str) -> Option<&Term> {
        self.layers.iter().rev().find_map(|layer| layer.get(path))
    }

    fn block(&mut self, statements: &[VerilogStatement]) {
        statements.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &VerilogStatement) {
        match statement {
            VerilogStatement::Assignment(VerilogExpression::Signal(target), value) => {
                let target = self.path(target.trim_end_matches("$next"));
                match value {
                    VerilogExpression::Signal(source) if !self.writable.contains_key(&target) => {
                        for wire in TIMING {
                            let value = VerilogExpression::Signal(format!("{source}${wire}"));
                            self.assign(format!("{target}${wire}"), &value);
                        }
                    }
                    _ => self.assign(target, value),
                }
            }
            VerilogStatement::If(conditional) => self.conditional(conditional),
            VerilogStatement::Loop(repeat) => {
                for index in repeat.from.as_usize()..repeat.to.as_usize() {
                    self.readable.insert(repeat.index.clone(), Term::number(index));
                    self.block(&repeat.block);
                }
            }
            VerilogStatement::Macro(statements) => self.block(statements),
            VerilogStatement::Match(choice) => self.cases(choice, 0),
            VerilogStatement::Comment(_) => {}
            VerilogStatement::Link(_) => self
                .faults
                .push("interfaces are joined or linked: assign their signals one by one".into()),
            _ => self.faults.push("a part of a signal is assigned: assign all of it".into()),
        }
    }

    fn assign(&mut self, target: String, value: &VerilogExpression) {
        let Some(&width) = self.writable.get(&target) else {
            return self
                .faults
                .push(format!("{target} is assigned, but this block does not drive it"));
        };
        if self.settled.contains(&target) {
            self.faults.push(format!(
                "{target} is read between two assignments: give each value a signal"
            ));
        }
        self.target = target;
        let is_fitted = matches!(value, VerilogExpression::Slice(_, FITTING, _));
        let value = if width == 0 { Term::number(0) } else { self.expression(value) };
        let target = std::mem::take(&mut self.target);
        self.truncated.extend((value.width > width && !is_fitted).then(|| target.clone()));
        let value = if width == 0 { value } else { value.fitted(width) };
        self.layers.last_mut().map(|layer| layer.insert(target, value));
    }

    fn conditional(&mut self, conditional: &VerilogConditional) {
        let otherwise = |this: &mut Self| match &conditional.otherwise {
            VerilogBlockOrConditional::Block(statements) => this.block(statements),
            VerilogBlockOrConditional::Conditional(statement) => this.statement(statement),
            VerilogBlockOrConditional::None => {}
        };
        let test = self.expression(&conditional.test);
        self.choose(&test, &conditional.then, otherwise);
    }

    /// The cases from `first`. Rust has seen to it that the last takes whatever is left.
    fn cases(&mut self, choice: &VerilogMatch, first: usize) {
        let Some(case) = choice.cases.get(first) else { return };
        if first + 1 == choice.cases.len() || case.condition == "default" {
            return self.block(&case.block);
        }
        let digits = case.condition.replace('_', "");
        let (radix, digits) = [("0x", 16), ("0o", 8), ("0b", 2)]
            .into_iter()
            .find_map(|(prefix, radix)| Some((radix, digits.strip_prefix(prefix)?)))
            .unwrap_or((10, &digits));
        let value = usize::from_str_radix(digits, radix)
            .map_or_else(|_| self.read(&case.condition), Term::number);
        let test = Term::binary(self.expression(&choice.test), &VerilogOp::Eq, value);
        self.choose(&test, &case.block, |this| this.cases(choice, first + 1));
    }

    fn choose(
        &mut self,
        test: &Term,
        then: &[VerilogStatement],
        otherwise: impl FnOnce(&mut Self),
    ) {
        match test.as_number() {
            Some(0) => return otherwise(self),
            Some(_) => return self.block(then),
            None => {}
        }
        let (yes, no) = (self.branch(|this| this.block(then)), self.branch(otherwise));
        for target in yes.keys().chain(no.keys().filter(|target| !yes.contains_key(*target))) {
            let [yes, no] = [&yes, &no].map(|branch| {
                let value = branch.get(target).or(self.assigned(target));
                let latch = || {
                    Term::faulty(format!("{target} would be a latch: assign it in every branch"))
                };
                value.cloned().unwrap_or_else(|| latch().fitted(self.writable[target]))
            });
            self.layers
                .last_mut()
                .map(|layer| layer.insert(target.clone(), Term::choice(test, yes, no)));
        }
    }

    /// `digit[j+1]$value` becomes `digit$3$value`.
    fn path(&self, text: &str) -> String {
        let mut path = text.replace(['\n', ' '], "");
        while let Some((open, close)) =
            path.rfind('[').and_then(|at| Some((at, at + path[at..].find(']')?)))
        {
            let text = &path[open + 1..close];
            let index = self.index(text).map_or(text.into(), |index| index.to_string());
            path.replace_range(open..=close, &format!("${index}"));
        }
        path
    }

    /// An index, which rust-hdl leaves as text: arithmetic without parentheses.
    fn index(&self, text: &str) -> Option<usize> {
        let Some(at) = text.rfind(['+', '-']).or(text.rfind(['*', '/'])) else {
            let named = || self.readable.get(text.trim_end_matches("$val()"))?.as_number();
            return text.parse().ok().or_else(named).or_else(|| self.places.get(text).copied());
        };
        let (left, right) = (self.index(&text[..at])?, self.index(&text[at + 1..])?);
        match &text[at..=at] {
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            _ => left.checked_div(right),
        }
    }

    fn read(&mut self, text: &str) -> Term {
        let path = self.path(text);
        if self.is_users && path == self.target && !self.drives(&path) {
            return Term::faulty(format!("{path} would be a latch: assign it before it is read"));
        }
        if let Some(value) = self.assigned(&path).cloned() {
            // A clock keeps its own name, so that every tool sees one clock net.
            if path == self.target
                || value.operands.is_empty()
                    && TIMING.iter().any(|w| path.ends_with(&format!("${w}")))
            {
                return value;
            }
            self.settled.insert(path.clone());
        }
        let unknown =
            || Term::faulty(format!("{path} is read, but is no signal or constant of this block"));
        self.readable.get(&path).cloned().unwrap_or_else(unknown)
    }

    fn expression(&mut self, expression: &VerilogExpression) -> Term {
        match expression {
            VerilogExpression::Signal(text) => self.read(text),
            VerilogExpression::Literal(value) if !self.is_users => Term::number(value.as_usize()),
            VerilogExpression::Literal(value) => {
                let parts = number(&value.to_string()).unwrap_or_default().to_u32_digits();
                match parts[..] {
                    [] => Term::number(0),
                    [only] => Term::number(only as usize),
                    _ => Term::joined(
                        parts.iter().map(|&part| Term::number(part as usize).fitted(32)),
                    ),
                }
            }
            VerilogExpression::Cast(value, bits) => self.expression(value).fitted(*bits),
            VerilogExpression::Slice(whole, bits, from) => {
                let (whole, from) = (self.expression(whole), self.expression(from));
                let rest = Term::binary(whole, &VerilogOp::Shr, from);
                if *bits == FITTING { rest } else { rest.fitted(*bits) }
            }
            VerilogExpression::IndexReplace(whole, index, bit) => {
                let whole = self.expression(whole);
                let [index, bit] = [index, bit].map(|it| self.expression(it));
                let placed = |bit: Term| {
                    Term::binary(bit.fitted(whole.width), &VerilogOp::Shl, index.clone())
                };
                let (others, own) =
                    (Term::unary(&VerilogOpUnary::Not, placed(Term::number(1))), placed(bit));
                Term::binary(
                    Term::binary(whole, &VerilogOp::BitAnd, others),
                    &VerilogOp::BitOr,
                    own,
                )
            }
            VerilogExpression::Paren(inner) => self.expression(inner),
            VerilogExpression::Unary(operator, operand) => {
                Term::unary(operator, self.expression(operand))
            }
            VerilogExpression::Binary(left, operator, right) => {
                let left = self.expression(left);
                match (left.as_number(), operator) {
                    (Some(0), VerilogOp::LogicalAnd) | (Some(1), VerilogOp::LogicalOr) => left,
                    (_, VerilogOp::Shl | VerilogOp::Shr) => {
                        Term::binary(left, operator, self.expression(right))
                    }
                    _ => {
                        let mut both = [left, self.expression(right)];
                        // A long number has more bits than its partner, and a short one has none.
                        let is_number = |it: &Term| it.nets().is_empty() && it.fault().is_none();
                        let width = both.iter().find(|it| !is_number(it)).map(|it| it.width);
                        if let Some(width) = width.filter(|_| self.is_users) {
                            both =
                                both.map(|it| if is_number(&it) { it.fitted(width) } else { it });
                        }
                        let [left, right] = both;
                        Term::binary(left, operator, right)
                    }
                }
            }
            VerilogExpression::Index(whole, index) => {
                let (whole, index) = (self.expression(whole), self.expression(index));
                match index.as_number() {
                    Some(index) => whole.slice(index, 1),
                    None if self.is_users && whole.width == 1 => whole,
                    None if self.is_users => {
                        let index = index.fitted(bits_for(whole.width as u64 - 1));
                        Term::new(Form::Lookup, vec![whole, index], 1)
                    }
                    None => Term::new(Form::Lookup, vec![whole, index], 1),
                }
            }
            VerilogExpression::Signed(_) | VerilogExpression::Unsigned(_) => {
                Term::faulty("a value is signed: use Bits".into())
            }
        }
    }
}

//! A formula as a circuit of three layers, with a register after each.
//!
//! Each part has just the bits for the values that it takes after legal prefixes, in two's complement if any is negative.
//! A formula that is more than three operators deep has several in a layer, and so a lower clock rate.

use super::formula::{Node as Term, Operator, Statistic, TALLIED};
use super::shape::Ruled;
use super::tally::widths;
use crate::circuit::cells::*;
use crate::code::{Code, Digit, bits_for};

pub(super) const LAYERS: usize = 3;

/// How a node of the formula is built.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub width: usize,
    pub is_signed: bool,
    /// The layer that works it out, or 0 for a statistic or a number.
    pub layer: usize,
    /// The layer that reads it. The bound is read after them all, and a constant needs no register for any.
    pub read_in: usize,
}

impl Placed {
    /// Whether the register after `layer` has it. One that is not a queue's only has to hold new results.
    fn is_held(&self, layer: usize, is_queue: bool) -> bool {
        (self.layer..self.read_in).contains(&layer) && (is_queue || self.layer == layer)
    }
}

pub(super) fn placed(code: &Code) -> Vec<Placed> {
    let (shape, mut depths): (&Ruled, Vec<usize>) = (code.shape(), vec![]);
    let terms = &shape.formula.0;
    for term in terms {
        depths.push(if let Term::Operation(_, a, b) = *term {
            1 + depths[a].max(depths[b])
        } else {
            0
        });
    }
    let layer = |k: usize| (depths[k] * LAYERS).div_ceil(depths[terms.len() - 1].max(LAYERS));
    let place = |(k, term): (usize, &Term)| {
        let (low, high) = shape.automaton.ranges[k].clone().into_inner();
        let user =
            terms.iter().position(|it| matches!(*it, Term::Operation(_, a, b) if a == k || b == k));
        let read_in = user.map_or(LAYERS + 1, layer);
        let (width, read_in) = match *term {
            Term::Number(number) => (bits_for(number as u64), 0),
            Term::Statistic(Statistic::Length) => (bits_for(high as u64), 0),
            Term::Statistic(statistic) => (widths(code)[statistic as usize], read_in),
            Term::Operation(..) => {
                (bits_for(high.max(!low) as u64) + usize::from(low < 0), read_in)
            }
        };
        Placed { width, is_signed: low < 0, layer: layer(k), read_in }
    };
    terms.iter().enumerate().map(place).collect()
}

/// Whether the formula needs no last layer.
pub(super) fn is_shallow(code: &Code) -> bool {
    placed(code).iter().all(|it| it.layer < LAYERS)
}

/// One operator of a rule.
#[apply(module)]
struct Operation {
    left: Wire<In>,
    right: Wire<In>,
    value: Wire<Out>,
    adds: Static<bool>,
    subtracts: Static<bool>,
    multiplies: Static<bool>,
    takes_larger: Static<bool>,
    width: Static<usize>,
    /// For each operand: its top bit, and the bits above that if it has a sign.
    top: Vec<Static<usize>>,
    extension: Vec<Fixed>,
    /// Flipping this bit makes signed numbers compare as unsigned ones do.
    sign: Fixed,
    first: Wire<Local>,
    second: Wire<Local>,
    product: Wire<Local>,
    /// For a minimum or a maximum.
    order: Vec<Greater>,
}

impl Operation {
    fn new(operator: Operator, own: Placed, operands: [Placed; 2]) -> Self {
        let is_signed = operands.iter().any(|it| it.is_signed);
        let width = match operator {
            Operator::Min | Operator::Max => operands
                .iter()
                .map(|it| it.width + usize::from(is_signed && !it.is_signed))
                .max()
                .unwrap_or(0)
                .max(own.width),
            _ => own.width,
        };
        let has_a_constant = operands.iter().any(|it| it.read_in == 0);
        let greater = if has_a_constant { Greater::with_a_constant } else { Greater::new };
        let extension =
            |it: &Placed| Fixed(((!Vector::zero(width) << it.width) & it.is_signed).fitted(width));
        Self {
            left: Wire::new(operands[0].width),
            right: Wire::new(operands[1].width),
            value: Wire::new(own.width),
            adds: Static(operator == Operator::Add),
            subtracts: Static(operator == Operator::Subtract),
            multiplies: Static(operator == Operator::Multiply),
            takes_larger: Static(operator == Operator::Max),
            width: Static(if operands[1].is_signed { width } else { width.min(operands[1].width) }),
            top: operands.iter().map(|it| Static(it.width - 1)).collect(),
            extension: operands
                .iter()
                .map(|it| if it.is_signed { extension(it) } else { Fixed::default() })
                .collect(),
            sign: Fixed(if is_signed {
                Vector::one_hot(width, width - 1)
            } else {
                Vector::zero(0)
            }),
            first: Wire::new(width),
            second: Wire::new(width),
            product: Wire::new(width),
            order: Vec::from_iter(
                matches!(operator, Operator::Min | Operator::Max).then(|| greater(width)),
            ),
        }
    }
}

impl Logic for Operation {
    #[hdl_gen]
    fn update(&mut self) {
        self.first.next = self.left.val()
            | (self.extension[0].val() & self.left.val().get_bit(self.top[0].val()));
        self.second.next = self.right.val()
            | (self.extension[1].val() & self.right.val().get_bit(self.top[1].val()));
        self.product.next = 0.into();
        for k in 0..self.order.len() {
            self.order[k].left.next = self.first.val() ^ self.sign.val();
            self.order[k].right.next = self.second.val() ^ self.sign.val();
        }
        if self.adds.val() {
            self.value.next = self.first.val() + self.second.val();
        } else if self.subtracts.val() {
            self.value.next = self.first.val() - self.second.val();
        } else if self.multiplies.val() {
            for bit in 0..self.width.val() {
                self.product.next = self.product.val()
                    + ((self.first.val() << bit) & self.second.val().get_bit(bit));
            }
            self.value.next = self.product.val();
        } else if self.order[0].is_more.val() ^ self.takes_larger.val() {
            self.value.next = self.second.val();
        } else {
            self.value.next = self.first.val();
        }
    }
}

/// What the register after a layer is.
#[derive(Clone, Copy)]
pub(super) enum PipelineCut<'a> {
    /// There is none.
    Open,
    /// It follows its input on every clock.
    Free,
    /// It is a place in a queue, which moves on with `take`. It starts with the values for this prefix.
    Queue(&'a [Digit]),
}

impl<'a> PipelineCut<'a> {
    pub fn queued(self) -> Option<&'a [Digit]> {
        if let Self::Queue(prefix) = self { Some(prefix) } else { None }
    }
}

/// Works out a bound from the statistics of the slower digits.
#[apply(module)]
pub(super) struct Evaluator {
    pub clock: Tick,
    pub take: Input,
    pub statistics: Bus<In>,
    pub bound: Wire<Out>,
    /// For each of the three registers.
    is_queue: Vec<Static<bool>>,
    /// The rule's numbers, and the length of the prefix.
    number: Vec<Fixed>,
    operation: Vec<Operation>,
    /// Every value: the statistics, the numbers, the operations' results, and then what the registers hold.
    node: Vec<Wire<Local>>,
    first_result: Static<usize>,
    first_held: Static<usize>,
    /// The nodes that the operations, the registers and `bound` read.
    left: Vec<Static<usize>>,
    right: Vec<Static<usize>>,
    source: Vec<Static<usize>>,
    root: Static<usize>,
    /// The values that are still needed after the first layer.
    first: Reg,
    /// Those after the second.
    second: Reg,
    /// Those after the third.
    third: Reg,
    entering: Bus<Local>,
    by_register: Bus<Local>,
    registers: Bus<Local>,
    leaving: Bus<Local>,
}

impl Evaluator {
    /// For the bound of digit `j`.
    pub fn new(code: &Code, j: usize, cuts: [PipelineCut; LAYERS]) -> Self {
        let (shape, places, length): (&Ruled, _, _) =
            (code.shape(), placed(code), code.digits() - 1 - j);
        let (terms, mut nodes, mut number) = (&shape.formula.0, widths(code).to_vec(), vec![]);
        // Where each term of the formula is to be read, so far.
        let mut at = vec![0; terms.len()];
        for (k, term) in terms.iter().enumerate() {
            let value = match *term {
                Term::Number(value) => value,
                Term::Statistic(Statistic::Length) => length as i64,
                Term::Statistic(statistic) => {
                    at[k] = statistic as usize;
                    continue;
                }
                Term::Operation(..) => continue,
            };
            at[k] = nodes.len();
            nodes.push(places[k].width);
            number.push(Fixed::new(places[k].width, value));
        }
        let (first_result, operations) =
            (nodes.len(), places.iter().filter(|it| it.layer > 0).count());
        let (mut operation, mut left, mut right, mut source, mut held) =
            (vec![], vec![], vec![], vec![], vec![]);
        let registers = [1, 2, 3].map(|layer| {
            for (k, term) in terms.iter().enumerate().filter(|(k, _)| places[*k].layer == layer) {
                let Term::Operation(operator, a, b) = *term else { continue };
                // A product has an adder for each bit of its second operand that can be set.
                let [a, b] = if operator == Operator::Multiply && places[a].read_in == 0 {
                    [b, a]
                } else {
                    [a, b]
                };
                operation.push(Operation::new(operator, places[k], [places[a], places[b]]));
                left.push(Static(at[a]));
                right.push(Static(at[b]));
                at[k] = nodes.len();
                nodes.push(places[k].width);
            }
            let (cut, mut values, mut start) = (cuts[layer - 1], vec![0; terms.len()], vec![]);
            if let Some(prefix) = cut.queued() {
                shape.formula.evaluate(&shape.tally(prefix), length, &mut values);
            }
            let is_queue = cut.queued().is_some();
            for k in (0..terms.len()).filter(|&k| {
                !matches!(cut, PipelineCut::Open) && places[k].is_held(layer, is_queue)
            }) {
                source.push(Static(std::mem::replace(
                    &mut at[k],
                    first_result + operations + held.len(),
                )));
                held.push(places[k].width);
                start.push(Vector::new(places[k].width, values[k]));
            }
            let register = Reg::new(Vector::join(start));
            if is_queue { register } else { register.derived() }
        });
        let sizes = registers.each_ref().map(|it| it.q.val().width());
        let [first, second, third] = registers;
        Self {
            clock: Tick::default(),
            take: Input::default(),
            statistics: Bus::packed(widths(code)).split(),
            bound: Wire::new(code.digit_bits()),
            is_queue: cuts.iter().map(|it| Static(it.queued().is_some())).collect(),
            number,
            operation,
            node: nodes.iter().chain(&held).map(|&width| Wire::new(width)).collect(),
            first_result: Static(first_result),
            first_held: Static(first_result + operations),
            left,
            right,
            source,
            root: Static(at[terms.len() - 1]),
            first,
            second,
            third,
            entering: Bus::packed(held.clone()),
            by_register: Bus::packed(sizes).split(),
            registers: Bus::packed(sizes),
            leaving: Bus::packed(held).split(),
        }
    }
}

const _: () = assert!(TALLIED == 7, "the circuits' loops have this number written out");

impl Logic for Evaluator {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, first, second, third);
        self.registers[0].next = self.first.q.val();
        self.registers[1].next = self.second.q.val();
        self.registers[2].next = self.third.q.val();
        self.leaving.next = self.registers.val();
        for i in 0..7 {
            self.node[i].next = self.statistics[i].val();
        }
        for i in 0..self.number.len() {
            self.node[7 + i].next = self.number[i].val();
        }
        for i in 0..self.operation.len() {
            self.node[self.first_result.val() + i].next = self.operation[i].value.val();
        }
        for i in 0..self.source.len() {
            self.node[self.first_held.val() + i].next = self.leaving[i].val();
        }
        for i in 0..self.operation.len() {
            self.operation[i].left.next = self.node[self.left[i].val()].val();
            self.operation[i].right.next = self.node[self.right[i].val()].val();
        }
        for i in 0..self.source.len() {
            self.entering[i].next = self.node[self.source[i].val()].val();
        }
        self.by_register.next = self.entering.val();
        if !self.is_queue[0].val() || self.take.val() {
            self.first.d.next = self.by_register[0].val();
        } else {
            self.first.d.next = self.first.q.val();
        }
        if !self.is_queue[1].val() || self.take.val() {
            self.second.d.next = self.by_register[1].val();
        } else {
            self.second.d.next = self.second.q.val();
        }
        if !self.is_queue[2].val() || self.take.val() {
            self.third.d.next = self.by_register[2].val();
        } else {
            self.third.d.next = self.third.q.val();
        }
        self.bound.next = self.node[self.root.val()].val();
    }
}

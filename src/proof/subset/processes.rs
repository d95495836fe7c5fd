//! `always` and `initial` blocks, and functions: that none keeps a value by accident, and that a
//! simulator runs each whenever its result could change.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::design::Value;
use super::design::{Design, Entity, Process};
use super::expressions::Reading;
use super::nets::{Bit, Direction, Driver, Source, Special};
use super::outside::{Checked, outside};
use super::tree::Node;

impl<'a> Design<'a> {
    /// What reading `bit` gives at this point.
    pub(super) fn present(&mut self, bit: Bit) -> Source {
        let Process { known, taken, .. } = &mut self.process;
        known.get(&bit).copied().unwrap_or_else(|| {
            taken.insert(bit);
            Some(bit)
        })
    }

    fn run(&mut self, start: Process, body: &Node) -> Checked<Process> {
        let outer = std::mem::replace(&mut self.process, start);
        self.statement(body)?;
        Ok(std::mem::replace(&mut self.process, outer))
    }

    pub(super) fn always(&mut self, node: &Node) -> Checked<()> {
        let Some((body, events)) = node.children.split_last() else { return node.unknown() };
        let run = self.run(Process::default(), body)?;
        match events {
            [edge] if edge.kind == "POSEDGE" => self.clocked(&edge.children[0], run),
            [edge] if edge.kind == "NEGEDGE" => {
                outside!(node.line, "negedge: use only the clock's rising edge")
            }
            [first, second] if self.clear_of(first).or(self.clear_of(second)).is_some() => {
                let (clock, clear) =
                    if self.clear_of(first).is_some() { (second, first) } else { (first, second) };
                if clock.kind != "POSEDGE" {
                    outside!(node.line, "negedge: use only the clock's rising edge");
                }
                self.cleared(node, clear, body)?;
                self.clocked(&clock.children[0], run)
            }
            _ if events.iter().any(|event| event.kind != "EDGE") => {
                outside!(
                    node.line,
                    "a block with an edge and another event: use the clock alone, or with the asynchronous reset of --reset straight from its port"
                )
            }
            _ => self.combinational(node, events, run),
        }
    }

    /// The level of the asynchronous reset whose onset is `event`.
    fn clear_of(&self, event: &Node) -> Option<bool> {
        let Special::Clear(level) = self.special(event.children.first()?)? else { return None };
        (event.kind == if level { "POSEDGE" } else { "NEGEDGE" }).then_some(level)
    }

    /// That `body` is one `if` on the reset of `event`, which assigns only constants.
    fn cleared(&mut self, block: &Node, event: &Node, mut body: &Node) -> Checked<()> {
        while let ("BLOCK", "", [only]) = (&*body.kind, &*body.name, &body.children[..]) {
            body = only;
        }
        let (mut level, mut test) = (true, body.children.first().filter(|_| body.kind == "CASE"));
        let is_if = test.is_some_and(|it| it.kind == "REDUCE_BOOL");
        while let Some(node) = test.filter(|it| ["REDUCE_BOOL", "LOGIC_NOT"].contains(&&*it.kind)) {
            (level, test) = (level ^ (node.kind == "LOGIC_NOT"), node.children.first());
        }
        let is_reset = is_if
            && self.clear_of(event) == Some(level)
            && test.is_some_and(|it| self.special(it) == Some(Special::Clear(level)));
        match body.children.get(1).and_then(|arm| arm.children.last()).filter(|_| is_reset) {
            Some(arm) if self.run(Process::default(), arm)?.taken.is_empty() => Ok(()),
            _ => outside!(
                block.line,
                "a block with an asynchronous reset has to be one `if` on that reset, which assigns constants"
            ),
        }
    }

    fn clocked(&mut self, clock: &Node, run: Process) -> Checked<()> {
        if self.special(clock) != Some(Special::Clock) {
            outside!(
                clock.line,
                "a block whose clock does not come straight from the core's clock port: use that, with no gate or assign between"
            );
        }
        self.nets.sinks.extend(run.stored);
        let kinds = [(run.deferred, Driver::Register), (run.blocking, Driver::Private)];
        kinds.into_iter().try_for_each(|(bits, driver)| {
            bits.into_iter().try_for_each(|(bit, line)| self.nets.drive(bit, driver, None, line))
        })
    }

    fn combinational(&mut self, node: &Node, events: &[Node], run: Process) -> Checked<()> {
        if let Some((&bit, &line)) = run.deferred.first_key_value() {
            outside!(
                line,
                "{} is assigned with <= in a block without a clock: use =",
                self.nets.name(bit)
            );
        }
        for (&bit, &line) in &run.blocking {
            let name = self.nets.name(bit);
            match run.known.get(&bit) {
                None => outside!(
                    node.line,
                    "{name} is a latch, as some ways through this block do not assign it: give it a default first"
                ),
                _ if run.taken.contains(&bit) => outside!(
                    node.line,
                    "{name} is read before this block assigns it, which makes a latch: assign it first"
                ),
                Some(&source) => self.nets.drive(bit, Driver::Logic, source, line)?,
            }
        }
        run.counters
            .iter()
            .try_for_each(|(&bit, &line)| self.nets.drive(bit, Driver::Private, None, line))?;
        let mut listed = BTreeSet::new();
        for event in events.iter().flat_map(|event| &event.children) {
            self.signal(event)?;
            listed.extend(self.read(event)?.own().flatten());
        }
        if let Some(&bit) = run.taken.difference(&listed).next().filter(|_| !events.is_empty()) {
            outside!(
                node.line,
                "the sensitivity list lacks {}, which the block reads: use always @*",
                self.nets.name(bit)
            );
        }
        let waker = self.nets.join(run.taken.into_iter().map(Some));
        self.nets.wakers.push((waker, node.line));
        Ok(())
    }

    pub(super) fn initial(&mut self, node: &Node) -> Checked<()> {
        let run = self.run(Process::default(), &node.children[0])?;
        if !run.taken.is_empty() {
            outside!(
                node.line,
                "a power-up value that is no constant: use a constant, or the reset"
            );
        }
        self.nets.initialised.extend(run.blocking.into_iter().chain(run.deferred));
        Ok(())
    }

    /// A function may use only its arguments, its own variables and constants.
    pub(super) fn call(&mut self, call: &Node) -> Checked<Reading> {
        let Some(&Entity::Function(function, depth)) = self.find(&call.name) else {
            outside!(call.line, "there is no function {}: declare it", call.name)
        };
        let arguments = call
            .children
            .iter()
            .map(|argument| self.depends(argument))
            .collect::<Checked<Vec<_>>>()?;
        let (inner, first) = (self.scopes.split_off(depth), self.nets.signals.len());
        let result = self.within(&call.name, call.line, |this| {
            let (declarations, statements): (Vec<&Node>, Vec<&Node>) = function.children.iter().partition(|item| item.kind == "WIRE");
            declarations.into_iter().try_for_each(|declaration| this.declare(declaration))?;
            let signals = &this.nets.signals[first..];
            let inputs: Vec<_> = signals.iter().filter(|signal| signal.direction == Direction::Input).collect();
            let [body] = statements[..] else { return function.unknown() };
            if inputs.len() != arguments.len() {
                outside!(call.line, "{} takes {} arguments: give them all", call.name, inputs.len());
            }
            let known = inputs.iter().zip(arguments).flat_map(|(input, source)| input.bits().map(move |bit| (bit, source)));
            let (result, start) = (signals[0].bits(), Process { known: known.collect(), ..Process::default() });
            let run = this.run(start, body)?;
            let written = run.blocking.keys().chain(run.counters.keys()).filter(|&&bit| bit < result.start);
            let unknown = result.clone().find(|bit| !run.known.contains_key(bit));
            if let Some(bit) = run.taken.iter().chain(run.deferred.keys()).chain(written).next().copied().or(unknown) {
                outside!(function.line, "the function {} shares {} with its module or with an earlier call: use its arguments, and assign each variable first", call.name, this.nets.name(bit));
            }
            Ok(Reading::of(result.map(|bit| run.known[&bit]).collect()))
        })?;
        self.scopes.extend(inner);
        Ok(result)
    }

    fn statement(&mut self, node: &Node) -> Checked<()> {
        match (&*node.kind, &node.children[..]) {
            ("BLOCK", items) if node.name.is_empty() => {
                items.iter().try_for_each(|item| self.statement(item))
            }
            ("BLOCK", items) => self.within(&node.name, node.line, |this| {
                items.iter().try_for_each(|item| this.statement(item))
            }),
            ("WIRE", _) => self.declare(node),
            ("ASSIGN_EQ" | "ASSIGN_LE", [left, right]) => self.assignment(node, left, right),
            ("CASE", [subject, arms @ ..]) => self.case(subject, arms),
            ("FOR", [start, .., body]) => {
                let counter = &self.nets.signals[self.signal(&start.children[0])?];
                self.process.counters.extend(counter.bits().map(|bit| (bit, node.line)));
                let kind = (counter.span.len(), counter.is_signed);
                self.repeat(node, kind, |this, _| this.statement(body))
            }
            _ => node.unknown(),
        }
    }

    fn assignment(&mut self, node: &Node, left: &Node, right: &Node) -> Checked<()> {
        let (value, (targets, _)) = (self.read(right)?, self.targets(left, true)?);
        let whole = self.nets.join(value.own());
        for target in targets {
            let (process, bit) = (&mut self.process, target.bit);
            let source = match target.place {
                Ok(place) => self.nets.join([value.at(place), process.condition]),
                Err(index) => self.nets.join([
                    whole,
                    index,
                    process.condition,
                    process.known.get(&bit).copied().flatten(),
                ]),
            };
            if node.kind == "ASSIGN_LE" {
                process.deferred.entry(bit).or_insert(node.line);
                process.stored.extend(source.map(|source| (source, node.line)));
            } else {
                process.blocking.entry(bit).or_insert(node.line);
                if target.place.is_ok() || process.known.contains_key(&bit) {
                    process.known.insert(bit, source);
                }
            }
        }
        Ok(())
    }

    /// Yosys reads an `if` as a `case` too.
    fn case(&mut self, subject: &Node, arms: &[Node]) -> Checked<()> {
        let (reading, fixed) =
            (self.read(subject)?, self.constant(subject).filter(|_| subject.kind == "REDUCE_BOOL"));
        let (mut sources, mut covered, mut has_default) =
            (Vec::from_iter(reading.own()), BTreeSet::new(), false);
        let mut bodies = vec![];
        for arm in arms {
            let Some((body, labels)) = arm.children.split_last() else { return arm.unknown() };
            for label in labels {
                let is_pattern =
                    arm.kind == "CONDZ" && label.kind == "CONSTANT" && !label.bits.contains('x');
                has_default |= label.kind == "DEFAULT";
                if label.kind != "DEFAULT" && !is_pattern {
                    sources.push(self.depends(label)?);
                }
                let within = |value: &Value| {
                    value.number >= BigInt::ZERO && value.number.bits() <= reading.width as u64
                };
                covered.extend(self.constant(label).filter(within).map(|value| value.number));
            }
            bodies.push(body);
        }
        if let Some(test) = fixed {
            return bodies
                .get(usize::from(!test.is_true()))
                .map_or(Ok(()), |body| self.statement(body));
        }
        let is_operand = subject.kind == "IDENTIFIER" && reading.at(reading.width).is_none()
            || subject.kind == "CONCAT";
        let is_full =
            has_default || is_operand && reading.width < 32 && covered.len() == 1 << reading.width;
        let (outer, before) = (self.process.condition, self.process.known.clone());
        let condition = self.nets.join(sources.into_iter().chain([outer]));
        let mut after = (!is_full).then(|| before.clone());
        for body in bodies {
            (self.process.condition, self.process.known) = (condition, before.clone());
            self.statement(body)?;
            let known = std::mem::take(&mut self.process.known);
            after = Some(match after {
                None => known,
                Some(others) => {
                    let both =
                        |(bit, source)| Some((bit, self.nets.join([source, *known.get(&bit)?])));
                    others.into_iter().filter_map(both).collect()
                }
            });
        }
        (self.process.condition, self.process.known) = (outer, after.unwrap_or(before));
        Ok(())
    }
}

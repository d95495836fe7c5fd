//! The table of cores: every pair of code and algorithm. The command line, the tests and the
//! benchmark all iterate over it.

use num_bigint::BigUint;

use crate::circuit::engines::engine::{Engine, Spread, Still};
use crate::circuit::engines::{
    algorithm_h, beckett, bell, bucharest_plus_plus, catalan, counter, even, fully_growing,
    fully_growing_memoryless, growth, half_growing, half_growing_memoryless, max_right, memoryless,
    modular, odd, pipelined, work_ahead,
};
use crate::code::{Code, ENDLESS, Family, HalfGrowing, Step};
use crate::error::{Result, refuse};
use crate::model::{
    self, Model, algorithm_h::AlgorithmH, bell::Bell, bucharest_plus_plus::BucharestPlusPlus,
    catalan::Catalan, counter::Counter, even::Even, fully_growing::Snails, growth::Growing,
    half_growing::Shells, max_right::MaxRight, modular::Wheels, odd::Odd, steps::Steps,
    work_ahead::WorkAhead,
};

/// One row. Its functions are given a code of two words or more, without digits of radix 1.
#[derive(Clone, Copy)]
pub(crate) struct Algorithm {
    pub code: &'static str,
    pub name: &'static str,
    pub domain: Domain,
    /// A typical shape of so many digits, for tests and benchmarks.
    pub example: fn(usize) -> Result<Code>,
    model: fn(&Code, &BigUint) -> Model,
    engine: fn(&Code, &BigUint) -> Engine,
}

/// The shapes that an algorithm takes: in words, and as a test.
pub(crate) type Domain = (&'static str, fn(&Code) -> bool);

fn radices(code: &Code, fits: fn(i32, i32) -> bool) -> bool {
    code.ranges().iter().all(|range| fits(range.end() + 1, code.highest() + 1))
}

fn is_variant(code: &Code) -> bool {
    code.try_shape::<HalfGrowing>().is_some_and(|shape| shape.variant)
}

const ANY: Domain = ("any shape", |_| true);

/// A row whose engine is built from its model.
macro_rules! row {
    ($code:literal, $name:literal, $domain:expr, $example:expr, $model:ty, $engine:expr) => {
        Algorithm {
            code: $code,
            name: $name,
            domain: $domain,
            example: $example,
            model: |code, rank| Box::new(<$model>::at(code.shape(), rank)),
            engine: $engine,
        }
    };
    ($code:literal, $name:literal, $domain:expr, $example:expr, $model:ty => $circuit:ident) => {
        row!($code, $name, $domain, $example, $model, |code, rank| $circuit::engine(&<$model>::at(
            code.shape(),
            rank
        )))
    };
}

/// A row that uses the carry machinery of `pipelined`.
macro_rules! pipelined {
    ($code:literal, $shape:ident, $one_digit:ty) => {
        Algorithm {
            code: $code,
            name: "pipelined",
            domain: ANY,
            example: |n| Code::$shape(&vec![5; n]),
            model: |code, rank| match model::pipelined::at(code, rank, (0..code.digits()).collect())
            {
                Some(tiers) => Box::new(tiers),
                None => Box::new(<$one_digit>::at(code.shape(), rank)),
            },
            engine: |code, rank| pipelined::$shape(code.shape(), rank),
        }
    };
}

fn uniform<const RADIX: u32>(digits: usize) -> Result<Code> {
    Code::reflected(&vec![RADIX; digits])
}

/// The default algorithm of each code comes first.
#[rustfmt::skip]
pub(crate) const ALGORITHMS: &[Algorithm] = &[
    pipelined!("reflected", reflected, AlgorithmH),
    row!("reflected", "algorithm-h", ANY, uniform::<5>, AlgorithmH => algorithm_h),
    row!("reflected", "hanoi", ("radix 2", |c| radices(c, |m, _| m == 2)), uniform::<2>, Even => even),
    row!("reflected", "bucharest", ("radix 3", |c| radices(c, |m, _| m == 3)), uniform::<3>, Odd => odd),
    row!("reflected", "odd", ("one odd radix", |c| radices(c, |m, most| m == most && m % 2 == 1)), uniform::<5>, Odd => odd),
    row!("reflected", "even", ("one even radix", |c| radices(c, |m, most| m == most && m % 2 == 0)), uniform::<4>, Even => even),
    row!("reflected", "bucharest++", ("odd radices", |c| radices(c, |m, _| m % 2 == 1)), uniform::<5>, BucharestPlusPlus => bucharest_plus_plus),
    row!("reflected", "work-ahead", ANY, uniform::<5>, WorkAhead => work_ahead),
    row!("reflected", "counter", ANY, uniform::<5>, Counter, |code, rank| counter::engine(code.shape(), rank)),
    row!("reflected", "memoryless", ANY, uniform::<5>, model::memoryless::Memoryless, memoryless::reflected),
    pipelined!("modular", modular, Wheels),
    row!("modular", "loopless", ANY, |n| Code::modular(&vec![5; n]), Wheels => modular),
    pipelined!("max-right", max_right, MaxRight),
    row!("max-right", "loopless", ANY, |n| Code::max_right(&vec![5; n]), MaxRight => max_right),
    row!("half-growing", "loopless", ("any shape, without --variant", |c| !is_variant(c)),
        |n| Code::half_growing(n, 15), Shells, half_growing::engine),
    row!("half-growing", "memoryless", ANY, |n| Code::half_growing(n, 15),
        model::half_growing_memoryless::Memoryless, half_growing_memoryless::engine),
    row!("fully-growing", "loopless", ("an even number of digits", |c| c.digits().is_multiple_of(2)),
        |n| Code::fully_growing(n, 7), Snails, fully_growing::engine),
    Algorithm {
        code: "fully-growing", name: "memoryless", domain: ("an even number of digits, or --allow-jumps", ANY.1),
        example: |n| Code::fully_growing(n, 7),
        model: |code, rank| Box::new(model::fully_growing_memoryless::Memoryless::at(code, rank)),
        engine: fully_growing_memoryless::engine,
    },
    row!("bell", "loopless", ANY, Code::bell, Bell, |code, rank| bell::engine(&Bell::at(code.shape(), rank), code.digit_bits())),
    row!("catalan", "loopless", ANY, |n| Code::catalan(n, 3), Catalan,
        |code, rank| catalan::engine(&Catalan::at(code.shape(), rank), code.digit_bits())),
    row!("growth", "chain", ("any family; ascent up to 256 digits", ANY.1), |n| Code::growth(n, &Family::Ascent), Growing,
        |code, rank| growth::engine(code.shape(), &Growing::at(code.shape(), rank), code.digit_bits())),
    Algorithm {
        code: "beckett", name: "table", domain: ("up to 10 bits", ANY.1),
        example: |_| Code::beckett(&b"01020132010432104342132340412304".map(|digit| digit - b'0')),
        model: |code, rank| Box::new(model::beckett::at(code.shape(), rank)),
        engine: beckett::engine,
    },
];

pub(crate) fn code_names() -> impl Iterator<Item = &'static str> {
    ALGORITHMS.chunk_by(|a, b| a.code == b.code).map(|rows| rows[0].code)
}

/// `code` without its digits of radix 1, and where its remaining digits came from.
fn dense(code: &Code) -> (Code, Vec<usize>) {
    match code.order().without_fixed_digits() {
        Some(Ok(dense)) if code.name() != "growth" => (dense, code.moving_digits()),
        _ => (code.clone(), (0..code.digits()).collect()),
    }
}

/// The name in `names` that is most like `typed`, as a question, if any is close.
pub(crate) fn suggestion<'a>(typed: &str, names: impl Iterator<Item = &'a str>) -> String {
    let scored = names.map(|name| (strsim::jaro_winkler(&typed.to_lowercase(), name), name));
    let best = scored.filter(|(score, _)| *score > 0.8).max_by(|a, b| a.0.total_cmp(&b.0));
    best.map_or(String::new(), |(_, name)| format!(" Did you mean {name}?"))
}

impl Algorithm {
    /// The algorithm called `name`, or else the first that fits `code`.
    pub fn find(code: &Code, name: Option<&str>) -> Result<&'static Self> {
        let dense = dense(code).0;
        let own = || ALGORITHMS.iter().filter(|row| row.code == code.name());
        let fits = |row: &&Self| code.highest() == 0 && !is_variant(code) || (row.domain.1)(&dense);
        let fitting = own().filter(fits).map(|row| row.name).collect::<Vec<_>>().join(", ");
        let found = match name {
            Some(name) => own().find(|row| row.name.eq_ignore_ascii_case(name)),
            None => own().find(fits),
        };
        match (found, name.unwrap_or_default()) {
            (Some(row), _) if fits(&row) => Ok(row),
            (Some(row), _) => {
                refuse!("{} needs {}. These fit {code}: {fitting}", row.name, row.domain.0)
            }
            (None, name) => {
                let hint = suggestion(name, own().map(|row| row.name));
                refuse!("{} has no algorithm {name:?}.{hint} These fit: {fitting}", code.name())
            }
        }
    }

    /// The steps from `rank`, by this algorithm's own model.
    pub fn model(&self, code: &Code, rank: &BigUint) -> Model {
        let (dense, positions) = dense(code);
        if code.highest() == 0 {
            return Box::new(std::iter::empty());
        }
        let model = (self.model)(&dense, rank);
        if dense.digits() == code.digits() {
            return model;
        }
        Box::new(model.map(move |step| Step { position: positions[step.position], ..step }))
    }

    pub(crate) fn engine(&self, code: &Code, rank: &BigUint) -> Engine {
        let dense = dense(code).0;
        if code.highest() == 0 {
            return Still::engine(code);
        }
        let engine = (self.engine)(&dense, rank);
        if dense.digits() == code.digits() { engine } else { Spread::engine(code, engine) }
    }
}

/// Refuses the codes that exist only in software.
pub(crate) fn check_has_circuit(code: &Code) -> Result<()> {
    if code.highest() == ENDLESS {
        refuse!("a circuit needs a last word: give --max");
    }
    if is_variant(code) {
        refuse!("--variant has no circuit: drop it, or use list");
    }
    if code.name() == "fully-growing" && code.digits() % 2 == 1 {
        refuse!("--allow-jumps has no circuit: give an even number of digits, or use list");
    }
    Ok(())
}

impl Code {
    /// The steps from the first word to the last. [`Steps`] has an example.
    pub fn steps(&self) -> Steps {
        self.fastest_steps(&BigUint::ZERO)
    }

    /// The steps from the word at `rank`, which is reached without walking.
    ///
    /// ```
    /// let code = loopless::Code::reflected(&[2; 100])?;
    /// let before_carry = (loopless::BigUint::from(1u8) << 99) - 1u8;
    /// assert_eq!(code.steps_from(&before_carry)?.next().unwrap().position, 99);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn steps_from(&self, rank: &BigUint) -> Result<Steps> {
        self.check_rank(rank)?;
        Ok(self.fastest_steps(rank))
    }

    /// The steps from `rank`, by the literal model of an algorithm that `loopless codes` lists.
    ///
    /// ```
    /// let code = loopless::Code::reflected(&[3, 5])?;
    /// assert!(code.steps_by("bucharest++", &0u8.into())?.eq(code.steps()));
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn steps_by(
        &self,
        algorithm: &str,
        rank: &BigUint,
    ) -> Result<impl Iterator<Item = Step> + use<>> {
        self.check_rank(rank)?;
        Ok(Algorithm::find(self, Some(algorithm))?.model(self, rank).fuse())
    }

    /// Calls `visitor` with every step, running the fastest digits in a tight loop.
    ///
    /// ```
    /// let mut steps = 0;
    /// loopless::Code::catalan(5, 2)?.visit(|_| steps += 1);
    /// assert_eq!(steps, 41);
    /// # Ok::<(), loopless::Error>(())
    /// ```
    pub fn visit(&self, visitor: impl FnMut(Step)) {
        self.steps().for_each(visitor);
    }

    fn fastest_steps(&self, rank: &BigUint) -> Steps {
        let (dense, positions) = dense(self);
        let tiers =
            (self.highest() > 0).then(|| model::pipelined::at(&dense, rank, positions)).flatten();
        tiers.unwrap_or_else(|| {
            let algorithm =
                Algorithm::find(self, None).expect("every code has an algorithm that fits it");
            Steps::buffered(algorithm.model(self, rank))
        })
    }
}

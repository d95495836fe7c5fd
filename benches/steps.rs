//! Steps per second: the literal loopless model, the iterator and the visitor.
#![allow(missing_docs, reason = "criterion's macros make public items")]

use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use loopless::{BigUint, Code, Family, Step};

/// Depends on every field of every step, and on their order.
#[inline(always)]
fn consume(sum: u64, step: Step) -> u64 {
    sum.rotate_left(1)
        ^ ((step.position as u64) << 32).wrapping_add((step.current - step.previous) as u64)
}

#[inline(never)]
fn pull(steps: impl Iterator<Item = Step>) -> u64 {
    let mut sum = 0;
    for step in steps {
        sum = consume(sum, step);
    }
    sum
}

fn visit(code: &Code) -> u64 {
    let mut sum = 0;
    code.visit(|step| sum = consume(sum, step));
    sum
}

fn steps(criterion: &mut Criterion) {
    for (name, code, algorithm) in [
        ("radix 2", Code::reflected(&[2; 25]), "algorithm-h"),
        ("radix 5", Code::reflected(&[5; 11]), "algorithm-h"),
        ("radix 10", Code::reflected(&[10; 7]), "algorithm-h"),
        ("bell", Code::bell(13), "loopless"),
        ("catalan", Code::catalan(16, 2), "loopless"),
        ("ascent", Code::growth(12, &Family::Ascent), "chain"),
        ("combinations", Code::combinations(40, 7), "pipelined"),
        ("permutations", Code::permutations(11), "pipelined"),
        ("half-growing", Code::half_growing(6, 15), "loopless"),
        ("fully-growing", Code::fully_growing(6, 7), "loopless"),
    ] {
        let code = code.unwrap();
        let literal = || pull(code.steps_by(algorithm, &BigUint::ZERO).unwrap());
        assert_eq!([pull(code.steps()), visit(&code)], [literal(); 2]);
        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Elements(code.count().try_into().unwrap()));
        group
            .sample_size(10)
            .warm_up_time(Duration::from_millis(300))
            .measurement_time(Duration::from_secs(2));
        group.bench_function("literal", |bencher| bencher.iter(literal));
        group.bench_function("iterator", |bencher| bencher.iter(|| pull(code.steps())));
        group.bench_function("visitor", |bencher| bencher.iter(|| visit(&code)));
        group.finish();
    }
}

criterion_group!(benches, steps);
criterion_main!(benches);

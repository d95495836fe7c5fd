//! Every shortcut of the iterators against plain `next`, for every code.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::catalogue::samples::{ALGORITHMS, any_code, small_codes};
use crate::{BigUint, Code, Digit, Step};

#[derive(Clone, Copy, Debug)]
enum Call {
    Nth(usize),
    NthBack(usize),
    Next,
    NextBack,
    Clone,
}

fn calls() -> impl Strategy<Value = Vec<Call>> {
    let skipped = || prop_oneof![8 => 0..4usize, 4 => 0..700usize, 1 => 4000..4200usize, 1 => Just(usize::MAX)];
    let call = prop_oneof![
        4 => Just(Call::Next),
        4 => Just(Call::NextBack),
        2 => Just(Call::Clone),
        1 => skipped().prop_map(Call::Nth),
        1 => skipped().prop_map(Call::NthBack),
    ];
    prop::collection::vec(call, 0..30)
}

/// Makes the same calls on `ours` and on a vector of its items.
fn compare<I>(mut ours: I, items: &[I::Item], calls: &[Call])
where
    I: DoubleEndedIterator<Item: Clone + PartialEq + std::fmt::Debug> + Clone,
{
    let mut plain = items.iter().cloned();
    for &call in calls {
        match call {
            Call::Nth(skipped) => assert_eq!(ours.nth(skipped), plain.nth(skipped)),
            Call::NthBack(skipped) => assert_eq!(ours.nth_back(skipped), plain.nth_back(skipped)),
            Call::Next => assert_eq!(ours.next(), plain.next()),
            Call::NextBack => assert_eq!(ours.next_back(), plain.next_back()),
            Call::Clone => ours = ours.clone(),
        }
        assert_eq!(ours.size_hint(), plain.size_hint());
    }
    assert_eq!(ours.clone().last(), plain.clone().next_back());
    assert!(ours.clone().rev().eq(plain.clone().rev()));
    let mut folded = vec![];
    ours.for_each(|item| folded.push(item));
    assert_eq!(folded, Vec::from_iter(plain));
}

/// By `next` alone.
fn walked(code: &Code) -> (Vec<Step>, Vec<Vec<Digit>>) {
    let (mut walk, mut word) = (code.steps(), code.unrank(&BigUint::ZERO).unwrap());
    let (mut steps, mut words) = (vec![], vec![word.clone()]);
    for step in std::iter::from_fn(|| walk.next()) {
        code.apply(&mut word, step);
        steps.push(step);
        words.push(word.clone());
    }
    (steps, words)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 600, rng_seed: RngSeed::Fixed(27), ..ProptestConfig::default() })]

    #[test]
    fn any_calls_on_a_code_or_a_span_give_what_next_does(code in any_code(), calls in calls(), ends: [prop::sample::Index; 2]) {
        let (steps, words) = walked(&code);
        compare(code.steps(), &steps, &calls);
        compare(code.words(), &words, &calls);

        let mut ends = ends.map(|end| end.index(words.len()));
        ends.sort_unstable();
        let [first, last] = ends;
        let span = code.span(first.into()..(last + 1).into()).unwrap();
        assert_eq!((span.first_word(), span.count()), (words[first].clone(), (last + 1 - first).into()));
        compare(span.steps(), &steps[first..last], &calls);
        compare(span.words(), &words[first..=last], &calls);
        let (mut visited, mut seen) = (vec![], vec![]);
        span.visit(|step| visited.push(step));
        span.visit_words(|word| seen.push(word.to_vec()));
        assert_eq!((&visited[..], &seen[..]), (&steps[first..last], &words[first..=last]));
    }

    #[test]
    fn any_code_is_split_as_lanes_are_and_comes_back_from_its_text(code in any_code(), parts in 1..9usize) {
        assert_eq!(code.to_string().parse::<Code>().unwrap(), code);
        let words = walked(&code).1;
        let Ok(spans) = code.split(parts) else {
            assert!(parts > words.len());
            return Ok(());
        };
        assert!(spans.iter().flat_map(|span| span.words()).eq(words.iter().cloned()));
        for (part, span) in spans.iter().enumerate() {
            assert_eq!(span.first_word(), words[part * words.len() / parts]);
        }
    }
}

#[test]
fn a_long_nth_lands_on_the_word_of_its_rank() {
    for code in ALGORITHMS.iter().flat_map(|row| row.examples).map(|example| example(30).unwrap()) {
        for skipped in [5000, 1 << 20, (1 << 25) + 3, usize::MAX / 3] {
            let (count, mut words) = (code.count(), code.words());
            let at = |rank: BigUint| code.unrank(&rank).ok();
            assert_eq!(words.nth(skipped), at(skipped.into()), "{code}");
            assert_eq!(words.next(), at(BigUint::from(skipped) + 1u8), "{code}");
            if count > BigUint::from(skipped) * 3u8 {
                assert_eq!(words.nth_back(skipped), at(&count - skipped - 1u8), "{code}");
            }
            let fits = usize::try_from(&count).ok();
            assert_eq!(code.words().size_hint(), (fits.unwrap_or(usize::MAX), fits));
        }
    }
}

#[test]
fn different_shapes_differ_and_bad_text_and_ranks_are_refused() {
    let codes = small_codes();
    let texts = std::collections::HashSet::<_>::from_iter(codes.iter().map(Code::to_string));
    assert_eq!(std::collections::HashSet::<_>::from_iter(&codes).len(), texts.len());
    assert!(codes.iter().all(|code| code.to_string().parse::<Code>().unwrap() == *code));
    for text in [
        "",
        "bell",
        "bell --digits",
        "bell --digits 3 4",
        "bell --digits 3 --digits 3",
        "bell digits 3",
        "growth --digits 3 --family none --e 1,1",
        "half-growing --digits 2 --max 1 --variant yes",
        "beckett --flips @docs/ten-bits.txt",
    ] {
        assert!(matches!(text.parse::<Code>(), Err(crate::Error::Input(_))), "{text}");
    }
    let code = Code::bell(3).unwrap();
    assert!(
        [[2u8, 2], [3, 1], [0, 6]]
            .iter()
            .all(|&[start, end]| code.span(start.into()..end.into()).is_err())
    );
    assert!(code.split(0).is_err() && code.split(6).is_err() && code.endless().is_err());
    let endless = Code::fully_growing_with_jumps(3, 1).unwrap().endless().unwrap();
    assert_eq!(endless.to_string(), "fully-growing --digits 3 --allow-jumps");
    assert!(endless.words().take(343).eq(Code::fully_growing_with_jumps(3, 3).unwrap().words()));
}

#[test]
fn no_refusal_of_the_library_names_a_flag() {
    let codes =
        small_codes().into_iter().step_by(3).chain(Code::half_growing(2, 1).unwrap().endless());
    let mut refusals = vec![
        Code::fully_growing(3, 1).unwrap_err(),
        Code::fully_growing_with_jumps(2, 1).unwrap_err(),
    ];
    for code in codes {
        refusals.extend(
            ["memoryless", "loopless", "odd"]
                .iter()
                .filter_map(|it| code.steps_by(it, &BigUint::ZERO).err()),
        );
        // No refusal needs more than three options.
        for mix in (0..crate::sim::tests::mixes::MIXES).filter(|mix| mix.count_ones() <= 3) {
            let algorithm = (mix % 7 == 0).then(|| "memoryless".into());
            let options = crate::Options { algorithm, ..crate::sim::tests::mixes::options(mix, 3) };
            refusals.extend(crate::Core::new(&code, &options).err());
        }
    }
    assert!(refusals.len() > 1000);
    refusals.iter().for_each(|refusal| assert!(!refusal.to_string().contains("--"), "{refusal}"));
}

#[test]
fn the_count_and_the_last_word_of_a_code_that_no_walk_could_finish_are_known() {
    let long = [
        Code::reflected(&[2; 60]),
        Code::bell(24),
        Code::permutations(20),
        Code::half_growing(12, 30),
    ];
    for code in long.map(Result::unwrap) {
        let count = usize::try_from(code.count()).unwrap();
        assert_eq!((code.words().count(), code.steps().count()), (count, count - 1));
        assert_eq!(code.words().skip(5).count(), count - 5);
        let last = code.unrank(&(count - 1).into()).unwrap();
        assert_eq!(code.steps().last().map(|step| step.current == last[step.position]), Some(true));
        assert_eq!(code.words().last(), Some(last));
    }
}

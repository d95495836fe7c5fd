//! The constant-time fully-growing cube, for someone who has not met it.

use super::model::{Mode, Snails};
use crate::families::lesson::{FOCUS, Lesson, Scene, row};

pub(crate) const LESSON: Lesson = Lesson {
    title: "The fully-growing cube",
    source: "The order is van Krieken's, section 4; this way to walk it is the project's own",
    rule: &[
        "Sweep: a pair of digits takes one step along the snail path, each time that the faster pairs have walked their whole route.",
        "Grow or shrink: a level that has walked all of its shell moves digit 0 up or down by 1, and so changes its shell.",
        "Rewind or unwind: to begin a new shell, each pair in turn runs in to 0 0. On the way back it runs out again.",
    ],
    terms: &[
        (
            "Snail path",
            "The square spiral from 0 0 outwards, on which a pair of digits meets every pair of values.",
        ),
        (
            "Shell",
            "The words whose largest digit, without its sign, is the same. The code gives shell 0, then shell 1, and so on.",
        ),
        ("Level", "Level p is pairs 0 to p. Its column shows pair p."),
        FOCUS,
    ],
    example: "fully-growing --digits 4 --max 2",
    scene: |code, rank| {
        let model = Snails::at(code.shape(), rank);
        let levels = model.levels.all();
        let rows = vec![
            row("on the snail", levels, |_, it| if it.outwards { "outwards" } else { "inwards" }),
            row("next move", levels, |_, it| format!("{:?}", it.mode).to_lowercase()),
        ];
        let part = match levels.get(model.index).map(|it| it.mode) {
            Some(Mode::Grow | Mode::Shrink) => 1,
            Some(Mode::Rewind | Mode::Unwind) => 2,
            _ => 0,
        };
        let scene = Scene::new("level", rows, model.index, vec![part]);
        Scene { digits_each: 2, pointers: model.focus.0.all().into(), ..scene }
    },
};

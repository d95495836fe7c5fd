//! Which reading of a sheet is its code, and what to say if none is or if two are.
//!
//! Few numbers are a code's words by chance, while almost any are some code's flips. So words come first,
//! words with a few slips get their fault, and flips are taken only if they look like flips.

use super::grid::Row;
use super::notation::{Flips, Numbers, Words};
use super::sheet::{Kind, Place, Sheet};
use crate::error::{Error, Result, refuse};

/// Fewer decimal numbers than this are one bit apart too easily to count as words.
const FEWEST_DECIMALS: usize = 4;

/// What `--read-as`, `--column` and `--base` say.
#[derive(Clone, Default)]
pub(crate) struct Hints {
    pub are_flips: Option<bool>,
    pub column: Option<String>,
    pub base: Option<u32>,
}

/// What a caller is looking for, which is a `T`.
pub(crate) struct Reader<'a, T> {
    pub hints: &'a Hints,
    /// Binary words have their lowest bit first.
    pub is_mirrored: bool,
    /// Numbers that give a `T` do not do so by chance, so there is nothing to ask about them.
    pub is_sure: bool,
    /// No more cells than these are looked at.
    pub most_cells: usize,
    /// The `T` in numbers that can all be read, or their fault after its line.
    pub build: &'a dyn Fn(&Numbers) -> std::result::Result<T, String>,
}

struct Reading<T> {
    place: Place,
    numbers: Numbers,
    outcome: std::result::Result<T, String>,
    /// Why it is taken only if the user says so.
    doubt: Option<String>,
}

/// An option that picks one reading and not another.
fn option<T>(sheet: &Sheet, own: &Reading<T>, other: &Reading<T>) -> String {
    match (&own.place, own.numbers.base(), other.numbers.base()) {
        (Place::Columns(its), ..) if own.place != other.place => {
            format!("--column {}", sheet.spelt(its))
        }
        (_, None, _) => "--read-as flips".into(),
        (_, _, None) => "--read-as words".into(),
        (_, Some(base), _) if own.place == other.place => format!("--base {base}"),
        _ => "a word on each line".into(),
    }
}

impl<T> Reading<T> {
    /// Such as "binary words in the column Code".
    fn name(&self, sheet: &Sheet) -> String {
        let what = match self.numbers.base() {
            Some(2) => "binary words",
            Some(10) => "words",
            Some(_) => "hexadecimal words",
            None => "flips",
        };
        what.to_string()
            + &sheet.name_of(&self.place).map_or(String::new(), |it| format!(" in {it}"))
    }
}

impl<T: PartialEq> Reader<'_, T> {
    fn reading(&self, place: &Place, numbers: Numbers, doubt: Option<String>) -> Reading<T> {
        let outcome = numbers.first_unreadable().map_or_else(|| (self.build)(&numbers), Err);
        Reading { place: place.clone(), numbers, outcome, doubt: doubt.filter(|_| !self.is_sure) }
    }

    fn as_words(&self, sheet: &Sheet, place: &Place) -> Vec<Reading<T>> {
        let cells = sheet.cells(place, self.most_cells);
        let is_mirrored = self.is_mirrored && *place != Place::Tracks;
        let read = |base| {
            let words = Words::new(cells.clone(), base, is_mirrored);
            let doubt = match place {
                _ if base == 16 && self.hints.base.is_none() && !words.has_letters() => {
                    Some("give --base 16 if they are hexadecimal".into())
                }
                Place::Columns(own) if self.hints.column.is_none() => sheet.doubt(own, is_mirrored),
                _ => None,
            };
            self.reading(place, Numbers::Words(words), doubt)
        };
        self.hints
            .base
            .map_or_else(|| Words::bases(&cells), |it| vec![it])
            .into_iter()
            .map(read)
            .collect()
    }

    /// All that the hints allow. The words come first, those with the fewest slips before the others.
    fn readings(&self, sheet: &Sheet) -> Result<Vec<Reading<T>>> {
        let Hints { are_flips, column, base } = self.hints;
        let given = column.as_deref().map(|typed| sheet.given(typed)).transpose()?;
        let places = given.map_or_else(|| sheet.places(), |columns| vec![Place::Columns(columns)]);
        let words = places.iter().filter(|_| *are_flips != Some(true));
        let mut all = Vec::from_iter(words.flat_map(|place| self.as_words(sheet, place)));
        all.sort_by_cached_key(|it| it.numbers.distance());
        // Beside other numbers, a column of flips could not be told from any.
        let numbers = sheet.columns(&[Kind::Bits, Kind::Binary, Kind::Numbers]);
        let is_alone = |own: &[usize]| column.is_some() || numbers == own || sheet.rows.len() == 1;
        let may_have_flips = |place: &&Place| match place {
            Place::Columns(own) => own.len() == 1 && (is_alone(own) || self.is_sure),
            Place::Across => true,
            Place::Down => self.is_sure,
            Place::Tracks => false,
        };
        let mut of_flips = Vec::from_iter(places.iter().filter(may_have_flips));
        of_flips.sort_by_key(|place| !matches!(place, Place::Columns(own) if is_alone(own)));
        for place in of_flips {
            let flips = Flips::new(&sheet.cells(place, self.most_cells));
            let doubt = match () {
                _ if are_flips.is_some() => None,
                _ if *place == Place::Across && sheet.is_table() => {
                    Some("give --read-as flips if all the numbers are flips".into())
                }
                _ => flips.doubt(),
            };
            let is_wanted = *are_flips != Some(false) && base.is_none_or(|it| it == 10);
            all.extend(is_wanted.then(|| self.reading(place, Numbers::Flips(flips), doubt)));
        }
        // A reading that takes in every number leaves nothing to its parts.
        let is_whole = |it: &Reading<T>| {
            let is_telling = self.is_sure || it.numbers.base().is_some();
            is_telling && it.outcome.is_ok() && matches!(it.place, Place::Across | Place::Down)
        };
        let (has_whole, has_rows) = (
            all.iter().any(is_whole),
            all.iter().any(|it| {
                it.numbers.base().is_some()
                    && it.numbers.distance() < 500
                    && it.place != Place::Tracks
            }),
        );
        all.retain(|it| match it.place {
            Place::Columns(_) => !has_whole,
            Place::Tracks => {
                (self.is_sure || !has_rows)
                    && it.numbers.base() == Some(2)
                    && it.numbers.distance() < 200
                    && it.numbers.first_unreadable().is_none()
                    && it.numbers.len() >= 2 * sheet.rows.len()
            }
            _ => true,
        });
        Ok(all)
    }

    /// A reading that stands against `own`: another code, or words with a slip that another column would hide.
    fn is_rival(&self, own: &Reading<T>, other: &Reading<T>) -> bool {
        let is_apart = own.place != other.place;
        match (&other.outcome, other.numbers.base()) {
            (outcome @ Ok(_), _) if *outcome == own.outcome => false,
            (Ok(_), Some(_)) => own.numbers.base().is_some(),
            (Ok(_), None) if self.is_sure => own.numbers.base().is_none(),
            (Ok(_), None) if is_apart => {
                other.place == Place::Across && other.doubt.is_none()
                    || own.numbers.base().is_none() && other.doubt.is_none()
            }
            (Ok(_), None) => {
                own.numbers.base() != Some(2)
                    && own.numbers.len()
                        < FEWEST_DECIMALS
                            + 2 * usize::from(other.doubt.is_none() && other.numbers.are_likely())
            }
            (Err(_), _) => {
                let are_columns =
                    [own, other].iter().all(|it| matches!(it.place, Place::Columns(_)));
                is_apart
                    && are_columns
                    && other.numbers.len() > 4
                    && other.numbers.are_likely_words()
                    && other.numbers.distance() < 400
            }
        }
    }

    /// The `T` in `rows`, what it was read as, and from where. A fault in numbers that can all be read is an [`Error::Check`].
    pub fn read(&self, rows: &[Row]) -> Result<(T, Numbers, String)> {
        let Some(sheet) = &Sheet::new(rows) else {
            refuse!("there is no code: write the bits flipped, as in 0102…, or the words in binary")
        };
        let mut all = self.readings(sheet)?;
        let are_words = all.iter().any(|it| {
            it.numbers.are_likely_words() || it.outcome.is_ok() && it.numbers.base().is_some()
        });
        let is_taken = |it: &Reading<T>| {
            let is_barred = it.numbers.base().is_none() && are_words && !self.is_sure;
            it.outcome.is_ok() && it.doubt.is_none() && !is_barred
        };
        if let Some(at) = all.iter().position(is_taken) {
            let own = all.remove(at);
            if let Some(other) = all.iter().find(|other| self.is_rival(&own, other)) {
                let fault = other
                    .outcome
                    .as_ref()
                    .err()
                    .map_or(String::new(), |it| format!(" but for {it}"));
                refuse!(
                    "this can be read as {}, or as {}{fault}: give {} or {}",
                    own.name(sheet),
                    other.name(sheet),
                    option(sheet, &own, other),
                    option(sheet, other, &own)
                );
            }
            let from = sheet.describe(&own.place);
            return own.outcome.map(|code| (code, own.numbers, from)).map_err(Error::Input);
        }

        let is_far_fetched = |it: &Reading<T>| {
            let Numbers::Flips(flips) = &it.numbers else { return false };
            are_words && flips.flips.len() > 5 && flips.doubt().is_some()
        };
        let question = all
            .iter()
            .find(|it| it.outcome.is_ok() && !is_far_fetched(it))
            .map(|it| it.doubt.clone().unwrap_or("give --read-as flips if they are flips".into()));
        let question = question.or_else(|| {
            let is_code = |own: &Vec<usize>| {
                self.as_words(sheet, &Place::Columns(own.clone()))
                    .iter()
                    .any(|it| it.outcome.is_ok())
            };
            let group = sheet.groups().into_iter().filter(|it| it.len() > 1).find(is_code)?;
            Some(format!(
                "give --column {} if only those columns are the code",
                sheet.spelt(&group)
            ))
        });
        let is_supported = |it: &&Reading<T>| {
            it.numbers.are_likely_words() || !are_words && it.numbers.are_likely()
        };
        let supported = all
            .iter()
            .find(is_supported)
            .or(all.iter().find(|it| it.outcome.is_ok() && it.numbers.base().is_some()));
        let Some(best) = supported.or(all.first()) else {
            refuse!("no column holds a code: give --column")
        };
        let mend = question.as_ref().map_or(String::new(), |it| format!(", or {it}"));
        match &best.outcome {
            Ok(_) => refuse!(
                "these numbers may be {}, but that is in doubt: {}",
                best.name(sheet),
                best.doubt.as_ref().or(question.as_ref()).map_or("", |it| it)
            ),
            Err(fault) => {
                let text = format!("{fault} (read as {}). Correct that{mend}", best.name(sheet));
                let is_verdict = (supported.is_some() || best.numbers.len() >= 16)
                    && best.numbers.first_unreadable().is_none();
                Err(if is_verdict { Error::Check(text) } else { Error::Input(text) })
            }
        }
    }
}

//! How much the search values catching each kind of wrong program. A weight of 1 is one mutant that
//! would otherwise win one small subtask. docs/mutants.md ranks the aims; the exact numbers were found
//! by trial on the programs that the search may see.

use leftovers::package::manifest::TestSet;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Scope {
    /// Any test will do: the program must not score 100.
    Anywhere,
    /// The tests of the small subtask at this place.
    Small(usize),
    /// The tests that no small subtask could hold.
    Large,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Kind {
    Mutant,
    /// Of the family of `strength`.
    SingleEdit,
    FamilyMistake,
    /// The same, of other right orders.
    OtherEdit,
    OtherMistake,
    WrongOrder,
    BestOfMany,
    WayToRunOut,
    MediumTest,
}

/// What the first test to catch a target saves, and the second.
#[derive(Clone, Copy, Default)]
pub struct Aim {
    pub first: f64,
    pub second: f64,
    /// A plan that misses it fails `build` or CI.
    pub is_required: bool,
}

/// Added to the cost for each required target that is missed: more than any other gain could make up for.
pub const MISSED_REQUIRED: f64 = 10_000.0;
/// What a required target weighs while tests are swapped: about four wrong programs that score 100. At its
/// true cost no test that holds one could ever be swapped out.
const REQUIRED: Aim = Aim {
    first: 60.0,
    second: 0.0,
    is_required: true,
};
/// A wrong program with full marks is what a setter hears of, so a test is worth giving to one or
/// two of them, as against a dozen or more that win a subtask.
const SCORES_100: f64 = 15.0;
/// A mistake that the large tests miss scores 100 in a program that solves small inputs exactly. Some
/// of the programs do, and count as such. More than this buys no better large tests.
const WINS_THE_LARGE_TESTS: f64 = 0.7;
/// The mutants stand for real mistakes better, so the family's count no more than they do.
const FAMILY_MISTAKE: f64 = 1.0;
/// But `build` demands a share of the family. Where a choice is below it, they rise by this much.
pub const FAMILY_RISE: f64 = 1.2;
/// A second catch helps only against programs that the search has not seen. Their mistakes resemble
/// the known ones, and are missed where those are only just caught.
const SECOND_CATCH: f64 = 0.3;
/// In the full set, where no program may score 100, that is worth a test even by itself.
const SECOND_CATCH_OF_A_FULL_SCORER: f64 = 4.0;

/// A test whose counts change with the seed wins a tie with one whose counts are fixed.
pub const VARIES: f64 = 1.0;
/// A row that a table has already stays, unless another is better by more than this.
pub const IS_IN_TABLE: f64 = 8.0;

/// `members` wrong programs behave alike, and come from `programs` different right ones.
pub fn aim(set: TestSet, kind: Kind, scope: Scope, members: usize, programs: usize) -> Aim {
    let many = members as f64;
    // Generated greedies come in crowds that differ in nothing that matters.
    let crowd = many.sqrt();
    // A mistake that several programs share is likely to be in the next program too.
    let likely = many * (programs as f64).sqrt().min(2.0);
    let once = |first: f64| Aim {
        first,
        ..Aim::default()
    };
    let twice = |first: f64, second: f64| Aim {
        second,
        ..once(first)
    };
    if members == 0 {
        return Aim::default();
    }
    match (set, kind, scope) {
        (_, Kind::MediumTest | Kind::SingleEdit, _) => REQUIRED,
        (_, Kind::FamilyMistake | Kind::WrongOrder, Scope::Anywhere) => REQUIRED,

        (TestSet::Full, Kind::FamilyMistake | Kind::WrongOrder | Kind::WayToRunOut, _) => REQUIRED,
        (TestSet::Full, Kind::Mutant | Kind::BestOfMany, Scope::Anywhere) => Aim {
            second: SECOND_CATCH_OF_A_FULL_SCORER,
            ..REQUIRED
        },
        (TestSet::Full, Kind::Mutant, _) => twice(likely, SECOND_CATCH * likely.sqrt()),
        (TestSet::Full, Kind::BestOfMany, _) => once(1.0),
        (TestSet::Full, Kind::OtherEdit | Kind::OtherMistake, _) => once(0.5 * crowd),

        (TestSet::Core, Kind::Mutant, Scope::Anywhere) => {
            twice(SCORES_100 * many, SECOND_CATCH * likely)
        }
        (TestSet::Core, Kind::Mutant, Scope::Large) => once(WINS_THE_LARGE_TESTS * many),
        (TestSet::Core, Kind::Mutant, Scope::Small(_)) => once(many),
        (TestSet::Core, Kind::FamilyMistake, _) => once(FAMILY_MISTAKE * many),
        // Single edits of other orders keep the tests from fitting our six orders alone.
        (TestSet::Core, Kind::OtherEdit, Scope::Anywhere | Scope::Large) => once(SCORES_100 / 3.0),
        (TestSet::Core, Kind::WrongOrder, Scope::Large) => once(WINS_THE_LARGE_TESTS),
        // One percent of the sample of best-of programs weighs about as much as five mutants.
        (TestSet::Core, Kind::BestOfMany, Scope::Anywhere) => once(SCORES_100 / 2.0),
        (TestSet::Core, Kind::BestOfMany, _) => once(WINS_THE_LARGE_TESTS / 6.0),
        // The mutants stand for real mistakes better, so these only break ties among them.
        (TestSet::Core, Kind::OtherMistake, Scope::Anywhere) => once(3.0 * crowd),
        (TestSet::Core, _, _) => Aim::default(),
    }
}

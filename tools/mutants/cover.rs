//! Chooses a fixed number of candidates so that the targets cost least, by swapping one at a time.
//! A required target that stays missed weighs more with each swap, which leads out of dead ends.

use crate::generators::Rng;
use rand::RngExt;

/// What one more test saves on a target that no test, one, two or three have caught. The later
/// ones are what makes the tests hold against programs that the search has not seen.
pub type Savings = [f64; 4];

/// A candidate may not come or go again for about this many swaps.
const TABU: usize = 5;
/// By what share a weight rises with each swap. Each search takes one of these.
const RAISES: [f64; 4] = [0.002, 0.01, 0.03, 0.1];

#[derive(Default)]
pub struct Cover {
    /// For each candidate, the targets that it catches, and the reverse.
    catches: Vec<Vec<usize>>,
    caught_by: Vec<Vec<u32>>,
    /// For each candidate: what it is worth by itself, and what adding it would save.
    bonus: Vec<f64>,
    gain: Vec<f64>,
    /// For each target.
    savings: Vec<Savings>,
    raised: Vec<Option<f64>>,
    pub counts: Vec<usize>,
    /// The first `settled` of them stay.
    pub chosen: Vec<usize>,
    pub settled: usize,
}

impl Cover {
    pub fn new(targets: usize) -> Self {
        let (savings, raised) = (vec![[0.0; 4]; targets], vec![None; targets]);
        Self {
            caught_by: vec![Vec::new(); targets],
            counts: vec![0; targets],
            savings,
            raised,
            ..Self::default()
        }
    }

    pub fn add_candidate(&mut self, bonus: f64) {
        self.catches.push(Vec::new());
        self.bonus.push(bonus);
        self.gain.push(bonus);
    }

    pub fn record_catch(&mut self, candidate: usize, target: usize) {
        self.catches[candidate].push(target);
        self.caught_by[target].push(candidate as u32);
        self.gain[candidate] += self.worth(target);
        if self.chosen.contains(&candidate) {
            self.change(target, |cover| cover.counts[target] += 1);
        }
    }

    /// Sets a target's savings, and takes back what it was raised by.
    pub fn aim(&mut self, target: usize, savings: Savings, is_required: bool) {
        self.change(target, |cover| {
            (cover.savings[target], cover.raised[target]) = (savings, is_required.then_some(0.0))
        });
    }

    fn worth_at(&self, target: usize, count: usize) -> f64 {
        let raised = self.raised[target].filter(|_| count == 0).unwrap_or(0.0);
        self.savings[target]
            .get(count)
            .map_or(0.0, |saving| saving + raised)
    }

    /// What one more test that catches the target would save.
    pub fn worth(&self, target: usize) -> f64 {
        self.worth_at(target, self.counts[target])
    }

    fn change(&mut self, target: usize, change: impl FnOnce(&mut Self)) {
        let before = self.worth(target);
        change(self);
        let difference = self.worth(target) - before;
        if difference != 0.0 {
            self.caught_by[target]
                .iter()
                .for_each(|&candidate| self.gain[candidate as usize] += difference);
        }
    }

    fn count(&mut self, candidate: usize, step: isize) {
        for index in 0..self.catches[candidate].len() {
            let target = self.catches[candidate][index];
            self.change(target, |cover| {
                cover.counts[target] = cover.counts[target].saturating_add_signed(step)
            });
        }
    }

    pub fn put(&mut self, candidate: usize) {
        self.count(candidate, 1);
        self.chosen.push(candidate);
    }

    pub fn take(&mut self, candidate: usize) {
        self.count(candidate, -1);
        self.chosen.retain(|&other| other != candidate);
    }

    pub fn restore(&mut self, chosen: &[usize]) {
        self.chosen
            .clone()
            .into_iter()
            .skip(self.settled)
            .for_each(|candidate| self.take(candidate));
        chosen[self.settled..]
            .iter()
            .for_each(|&candidate| self.put(candidate));
    }

    /// The cost without what was raised, and how many required targets are missed.
    pub fn standing(&self) -> (f64, usize) {
        let unsaved = self
            .savings
            .iter()
            .zip(&self.counts)
            .flat_map(|(savings, &count)| savings.iter().skip(count));
        let missed = self
            .raised
            .iter()
            .zip(&self.counts)
            .filter(|&(raised, &count)| raised.is_some() && count == 0);
        (
            unsaved.sum::<f64>()
                - self
                    .chosen
                    .iter()
                    .map(|&candidate| self.bonus[candidate])
                    .sum::<f64>(),
            missed.count(),
        )
    }

    /// Returns the best choice that it has met. `may_join` is asked about the others that are chosen.
    pub fn improve(
        &mut self,
        size: usize,
        swaps: usize,
        may_join: &dyn Fn(usize, &[usize]) -> bool,
        rng: &mut Rng,
    ) -> (f64, Vec<usize>) {
        let (mut best, mut free_at) = ((f64::MAX, Vec::new()), vec![0; self.gain.len()]);
        let raise = RAISES[rng.random_range(0..RAISES.len())];
        for swap in 0..=swaps {
            while self.chosen.len() < size {
                let mut top = (f64::MIN, 0);
                for (candidate, &gain) in self.gain.iter().enumerate() {
                    if gain > top.0
                        && free_at[candidate] <= swap
                        && may_join(candidate, &self.chosen)
                    {
                        top = (gain, candidate);
                    }
                }
                self.put(top.1);
                free_at[top.1] = swap + rng.random_range(1..TABU);
            }
            let cost = self.standing().0;
            if cost < best.0 {
                best = (cost, self.chosen.clone());
            }
            for target in 0..self.counts.len() {
                if let (0, Some(raised)) = (self.counts[target], self.raised[target]) {
                    self.change(target, |cover| {
                        cover.raised[target] =
                            Some(raised + raise * cover.savings[target][0].min(5.0))
                    });
                }
            }
            let loss = |candidate: usize| {
                let lost = self.catches[candidate]
                    .iter()
                    .map(|&target| self.worth_at(target, self.counts[target] - 1));
                self.bonus[candidate] + lost.sum::<f64>()
            };
            // The least useful of a random half goes.
            let free = self.chosen[self.settled..]
                .iter()
                .filter(|&&candidate| free_at[candidate] <= swap && rng.random_ratio(1, 2));
            let leaving = free
                .map(|&candidate| (loss(candidate), candidate))
                .min_by(|a, b| a.0.total_cmp(&b.0));
            if let Some((_, candidate)) = leaving.filter(|_| swap < swaps) {
                self.take(candidate);
                free_at[candidate] = swap + 1 + rng.random_range(0..TABU);
            }
        }
        best
    }
}

//! Chooses a fixed number of candidates that catch the most valuable targets, by simulated annealing:
//! one test at a time is taken out, and a good candidate, not always the best, is put in its place.

use crate::weights::{Aim, MISSED_REQUIRED};
use leftovers::generators::Rng;
use rand::RngExt;

/// The starting temperature, as a share of what a chosen test is worth on average. Low ones polish
/// a choice and high ones leave it, so each search draws one.
const HEATS: [f64; 4] = [0.01, 0.02, 0.04, 0.08];
/// The weight of a required target rises by this share with each swap that misses it, until it is
/// caught. Each search keeps only a part of the rise, since new candidates may catch it more easily.
const RISE: f64 = 0.01;
const PRICE_KEPT: f64 = 0.8;

#[derive(Default)]
pub struct Cover {
    /// For each candidate, the targets that it catches, and the reverse.
    catches: Vec<Vec<u32>>,
    caught_by: Vec<Vec<u32>>,
    /// For each candidate: what it is worth by itself, and what adding it would save.
    bonus: Vec<f64>,
    gain: Vec<f64>,
    /// For each target.
    aims: Vec<Aim>,
    raised: Vec<f64>,
    pub counts: Vec<usize>,
    /// The first `settled` of them stay.
    pub chosen: Vec<usize>,
    pub settled: usize,
}

impl Cover {
    pub fn add_candidate(&mut self, bonus: f64) {
        self.catches.push(Vec::new());
        self.bonus.push(bonus);
        self.gain.push(bonus);
    }

    pub fn add_target(&mut self) {
        self.caught_by.push(Vec::new());
        self.aims.push(Aim::default());
        self.raised.push(0.0);
        self.counts.push(0);
    }

    pub fn record_catch(&mut self, candidate: usize, target: usize) {
        self.catches[candidate].push(target as u32);
        self.caught_by[target].push(candidate as u32);
        self.gain[candidate] += self.gain_from_catching(target);
        if self.chosen.contains(&candidate) {
            self.update_target(target, |cover| cover.counts[target] += 1);
        }
    }

    pub fn set_aim(&mut self, target: usize, aim: Aim) {
        self.update_target(target, |cover| cover.aims[target] = aim);
    }

    fn worth_at(&self, target: usize, count: usize) -> f64 {
        match count {
            0 => self.aims[target].first + self.raised[target],
            1 => self.aims[target].second,
            _ => 0.0,
        }
    }

    /// What one more test that catches the target would save.
    pub fn gain_from_catching(&self, target: usize) -> f64 {
        self.worth_at(target, self.counts[target])
    }

    fn update_target(&mut self, target: usize, change: impl FnOnce(&mut Self)) {
        let before = self.gain_from_catching(target);
        change(self);
        let difference = self.gain_from_catching(target) - before;
        if difference != 0.0 {
            for &candidate in &self.caught_by[target] {
                self.gain[candidate as usize] += difference;
            }
        }
    }

    fn adjust_catch_counts(&mut self, candidate: usize, step: isize) {
        for index in 0..self.catches[candidate].len() {
            let target = self.catches[candidate][index] as usize;
            self.update_target(target, |cover| {
                cover.counts[target] = cover.counts[target].saturating_add_signed(step)
            });
        }
    }

    pub fn choose(&mut self, candidate: usize) {
        self.adjust_catch_counts(candidate, 1);
        self.chosen.push(candidate);
    }

    pub fn unchoose(&mut self, candidate: usize) {
        self.adjust_catch_counts(candidate, -1);
        self.chosen.retain(|&other| other != candidate);
    }

    pub fn restore(&mut self, chosen: &[usize]) {
        while self.chosen.len() > self.settled {
            self.unchoose(self.chosen[self.settled]);
        }
        for &candidate in &chosen[self.settled..] {
            self.choose(candidate);
        }
    }

    pub fn missed_required(&self) -> impl Iterator<Item = usize> {
        (0..self.aims.len())
            .filter(|&target| self.aims[target].is_required && self.counts[target] == 0)
    }

    /// The cost of the present choice, without what was raised.
    pub fn cost(&self) -> f64 {
        let unsaved = |(aim, &count): (&Aim, &usize)| match count {
            0 => aim.first + aim.second,
            1 => aim.second,
            _ => 0.0,
        };
        let unsaved: f64 = self.aims.iter().zip(&self.counts).map(unsaved).sum();
        let bonus: f64 = self.chosen.iter().map(|&index| self.bonus[index]).sum();
        unsaved - bonus + MISSED_REQUIRED * self.missed_required().count() as f64
    }

    fn loss_if_removed(&self, candidate: usize) -> f64 {
        let targets = self.catches[candidate].iter().map(|&id| id as usize);
        let lost = targets.map(|target| self.worth_at(target, self.counts[target] - 1));
        self.bonus[candidate] + lost.sum::<f64>()
    }

    /// The hotter it is, the more readily a worse candidate is taken.
    fn draw_candidate(
        &self,
        heat: f64,
        may_join: &dyn Fn(usize, &[usize]) -> bool,
        rng: &mut Rng,
    ) -> Option<usize> {
        // Beyond this many times the heat, a candidate's chance is too small to draw for.
        const REACH: f64 = 12.0;
        let mut top = None;
        let mut top_score = f64::MIN;
        for (candidate, &gain) in self.gain.iter().enumerate() {
            if gain + REACH * heat > top_score {
                let score = gain - heat * (-rng.random::<f64>().ln()).ln();
                if score > top_score
                    && !self.chosen.contains(&candidate)
                    && may_join(candidate, &self.chosen)
                {
                    top = Some(candidate);
                    top_score = score;
                }
            }
        }
        top
    }

    /// Returns the best choice that it has met. `may_join` is told which others are chosen.
    pub fn improve(
        &mut self,
        size: usize,
        swaps: usize,
        may_join: &dyn Fn(usize, &[usize]) -> bool,
        rng: &mut Rng,
    ) -> Vec<usize> {
        for target in 0..self.aims.len() {
            self.update_target(target, |cover| cover.raised[target] *= PRICE_KEPT);
        }
        let free = &self.chosen[self.settled..];
        let worth = free
            .iter()
            .map(|&index| self.loss_if_removed(index))
            .sum::<f64>()
            / free.len().max(1) as f64;
        let start_heat = worth * HEATS[rng.random_range(0..HEATS.len())];
        let required: Vec<usize> = (0..self.aims.len())
            .filter(|&id| self.aims[id].is_required)
            .collect();
        let mut best = self.chosen.clone();
        let mut least_cost = f64::MAX;
        for swap in 0..swaps {
            let heat = start_heat * (1.0 - swap as f64 / swaps as f64);
            if swap > 0 && self.chosen.len() > self.settled {
                self.unchoose(self.chosen[rng.random_range(self.settled..self.chosen.len())]);
            }
            while self.chosen.len() < size {
                let Some(candidate) = self.draw_candidate(heat, may_join, rng) else {
                    break;
                };
                self.choose(candidate);
            }
            let cost = self.cost();
            if cost < least_cost {
                least_cost = cost;
                best = self.chosen.clone();
            }
            for &target in &required {
                if self.counts[target] == 0 && !self.caught_by[target].is_empty() {
                    self.update_target(target, |cover| {
                        cover.raised[target] += RISE * cover.aims[target].first
                    });
                }
            }
        }
        best
    }
}

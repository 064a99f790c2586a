//! The two stocks of every region: what is there, and what no quest counts on yet.

use serde::{Deserialize, Serialize};

use crate::base::id::Id;
use crate::pack::Table;
use crate::pack::quests::Threshold;
use crate::region::{RegionGraph, Stock};

/// One stock of one region.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct StockLevel {
    /// How many are there. It drops when the player does the deed.
    pub present: u32,
    /// How many of those no quest counts on. It drops when a quest is made.
    pub unpromised: u32,
}

/// Regions go by their index in the graph.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Ledger {
    present: Vec<Stock>,
    unpromised: Vec<Stock>,
}

impl Ledger {
    pub fn new(graph: &RegionGraph) -> Self {
        let present: Vec<Stock> = graph.regions().iter().map(|region| region.stock.clone()).collect();
        Self { unpromised: present.clone(), present }
    }

    pub fn level(&self, region: usize, name: &str) -> StockLevel {
        StockLevel { present: self.present[region].get(name), unpromised: self.unpromised[region].get(name) }
    }

    /// An upper bound is held against what is present: enemies promised to another quest are still there.
    pub fn meets(&self, region: usize, needs: &Table<Threshold>) -> bool {
        needs.iter().all(|(name, bounds)| {
            self.unpromised[region].get(name) >= bounds.at_least
                && bounds.at_most.is_none_or(|most| self.present[region].get(name) <= most)
        })
    }

    pub fn promise(&mut self, region: usize, stock: &Stock) {
        adjust(&mut self.unpromised[region], stock, u32::saturating_sub);
    }

    pub fn release(&mut self, region: usize, stock: &Stock) {
        adjust(&mut self.unpromised[region], stock, u32::saturating_add);
    }

    /// For stock that is promised.
    pub fn consume(&mut self, region: usize, stock: &Stock) {
        adjust(&mut self.present[region], stock, u32::saturating_sub);
    }

    /// For a count that covers what is promised.
    pub fn set(&mut self, region: usize, name: &Id, count: u32) {
        let StockLevel { present, unpromised } = self.level(region, name);
        self.present[region].set(name.clone(), count);
        self.unpromised[region].set(name.clone(), count.saturating_sub(present - unpromised));
    }

    /// For each region, what is promised from it; or `None` if more is unpromised than present.
    pub fn promised(&self) -> Option<Vec<Stock>> {
        let difference = |(present, unpromised): (&Stock, &Stock)| {
            let is_sound = unpromised.iter().all(|(name, count)| count <= present.get(name));
            is_sound.then(|| present.iter().map(|(name, count)| (name.clone(), count - unpromised.get(name))).collect())
        };
        self.present
            .iter()
            .zip(&self.unpromised)
            .map(difference)
            .collect::<Option<_>>()
            .filter(|_| self.present.len() == self.unpromised.len())
    }
}

fn adjust(stock: &mut Stock, by: &Stock, change: fn(u32, u32) -> u32) {
    by.iter().for_each(|(name, count)| stock.set(name.clone(), change(stock.get(name), count)));
}

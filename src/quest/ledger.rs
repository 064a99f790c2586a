//! The two stocks of every region: what is there, and what no quest counts on yet.
//!
//! Making a quest *promises* it some stock, so that no two quests count on the same enemies or herbs. Doing a step
//! *consumes* what was promised, and abandoning a quest *releases* it. What is promised is the difference of the two.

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

/// The stock of every region. Regions go by their index in the graph.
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

    /// A ledger in which no region has anything.
    pub fn empty(graph: &RegionGraph) -> Self {
        let present = vec![Stock::default(); graph.regions().len()];
        Self { unpromised: present.clone(), present }
    }

    pub fn level(&self, region: usize, name: &str) -> StockLevel {
        StockLevel { present: self.present[region].get(name), unpromised: self.unpromised[region].get(name) }
    }

    /// Whether the region's stock is within all the bounds. A lower bound is held against what is unpromised. An upper
    /// bound is held against what is present, because enemies that are promised to another quest are still there.
    pub fn meets(&self, region: usize, needs: &Table<Threshold>) -> bool {
        needs.iter().all(|(name, bounds)| {
            self.unpromised[region].get(name) >= bounds.at_least
                && bounds.at_most.is_none_or(|most| self.present[region].get(name) <= most)
        })
    }

    /// Sets stock aside for a quest.
    pub fn promise(&mut self, region: usize, stock: &Stock) {
        adjust(&mut self.unpromised[region], stock, u32::saturating_sub);
    }

    /// Gives back stock that a quest no longer counts on.
    pub fn release(&mut self, region: usize, stock: &Stock) {
        adjust(&mut self.unpromised[region], stock, u32::saturating_add);
    }

    /// Uses up stock that was promised.
    pub fn consume(&mut self, region: usize, stock: &Stock) {
        adjust(&mut self.present[region], stock, u32::saturating_sub);
    }

    /// Sets how many are present, and keeps the promises. The count must be enough for those.
    pub fn set(&mut self, region: usize, name: &Id, count: u32) {
        let StockLevel { present, unpromised } = self.level(region, name);
        let promised = present - unpromised;
        self.present[region].set(name.clone(), count);
        self.unpromised[region].set(name.clone(), count.saturating_sub(promised));
    }

    /// For each region, what is promised from it. Returns `None` if the two stocks do not fit each other, as may happen
    /// in a damaged save.
    pub fn promised(&self) -> Option<Vec<Stock>> {
        if self.present.len() != self.unpromised.len() {
            return None;
        }
        let mut promised = Vec::with_capacity(self.present.len());
        for (present, unpromised) in self.present.iter().zip(&self.unpromised) {
            if unpromised.iter().any(|(name, count)| count > present.get(name)) {
                return None;
            }
            promised.push(present.iter().map(|(name, count)| (name.clone(), count - unpromised.get(name))).collect());
        }
        Some(promised)
    }
}

/// Adds each of the amounts to the stock, or takes it away, as `change` does.
fn adjust(stock: &mut Stock, amounts: &Stock, change: fn(u32, u32) -> u32) {
    for (name, amount) in amounts.iter() {
        stock.set(name.clone(), change(stock.get(name), amount));
    }
}

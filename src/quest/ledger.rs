//! The two stocks of every region: what is there, and what no quest counts on yet.

use super::Step;
use crate::error::{Result, error};
use crate::id::Id;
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
#[derive(Clone, Debug)]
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

    pub fn promise(&mut self, region: usize, step: &Step) {
        adjust(&mut self.unpromised[region], step, |have, held| have - held);
    }

    pub fn release(&mut self, region: usize, step: &Step) {
        adjust(&mut self.unpromised[region], step, |have, held| have + held);
    }

    pub fn consume(&mut self, region: usize, step: &Step) {
        adjust(&mut self.present[region], step, |have, held| have - held);
    }

    pub fn restock(&mut self, region: usize, name: Id, count: u32) -> Result<()> {
        let StockLevel { present, unpromised } = self.level(region, &name);
        let too_many =
            || error!(InvalidInput, "{count} more {name} on top of {present} would pass the limit of {}", i32::MAX);
        let total = present.checked_add(count).filter(|&total| i32::try_from(total).is_ok()).ok_or_else(too_many)?;
        self.present[region].set(name.clone(), total);
        self.unpromised[region].set(name, unpromised + count);
        Ok(())
    }
}

fn adjust(stock: &mut Stock, step: &Step, change: impl Fn(u32, u32) -> u32) {
    step.holds.iter().for_each(|(name, held)| stock.set(name.clone(), change(stock.get(name), held)));
}

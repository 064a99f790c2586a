//! A region's stock, which in a realm is a count of its things and sites.

use super::store::Slot;
use super::{Realm, ThingKind};
use crate::base::error::Result;
use crate::base::id::Id;
use crate::region::{RegionId, Stock};

impl Realm {
    /// How many enemies, resources and the like a region now has. It is a count of its things and sites.
    pub fn stock(&self, region: RegionId) -> Result<Stock> {
        Ok(self.count_stock(self.geography.graph().index(region)?, &|_| true, &|_| true))
    }

    /// A region's stock, of those things and sites that count. A stock that is no count of things, such as cover, is
    /// the map's.
    pub(super) fn count_stock(
        &self,
        region: usize,
        counts_thing: &dyn Fn(Slot) -> bool,
        counts_site: &dyn Fn(usize) -> bool,
    ) -> Stock {
        let mut stock = self.geography.region(region).stock.clone();
        for kind in &self.vocabulary.stocks {
            let things = self.stock_things(region, &kind.group).filter(|&slot| counts_thing(slot));
            let sites = self.stock_sites(region, &kind.group).filter(|&site| counts_site(site));
            stock.set(kind.stock.clone(), (things.count() + sites.count()) as u32);
        }
        stock
    }

    /// The things of a group that stand in a region, and that an objective could still be about.
    pub(super) fn stock_things<'a>(&'a self, region: usize, group: &'a Id) -> impl Iterator<Item = Slot> + 'a {
        self.things.standing_in(region).iter().copied().filter(move |&slot| {
            let record = &self.things[slot];
            record.group.as_ref() == Some(group)
                && self.is_able(slot)
                && (record.kind != ThingKind::Fixture || record.has(self.vocabulary.damaged))
        })
    }

    pub(super) fn stock_sites<'a>(&'a self, region: usize, group: &'a Id) -> impl Iterator<Item = usize> + 'a {
        self.geography.other_sites[region]
            .clone()
            .filter(move |&site| self.geography.sites[site].group.as_ref() == Some(group))
    }
}

//! Members bonded side by side, which stretch alike under an axial load.

/// One member of a [`CompositeBar`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BondedMember {
    /// `A`, in m².
    pub area: f64,
    /// `E`, in Pa.
    pub elastic_modulus: f64,
    /// The greatest strain that it may take, in tension or compression.
    pub limiting_strain: f64,
}

impl BondedMember {
    /// `A E`, in N.
    pub fn rigidity(&self) -> f64 {
        self.area * self.elastic_modulus
    }
}

/// Elastic members in parallel, loaded so that the bar does not bend.
#[derive(Clone, Debug, PartialEq)]
pub struct CompositeBar {
    pub members: Vec<BondedMember>,
}

impl CompositeBar {
    /// `Σ A`.
    pub fn area(&self) -> f64 {
        self.members.iter().map(|member| member.area).sum()
    }

    /// `Σ A E`, in N.
    pub fn rigidity(&self) -> f64 {
        self.members.iter().map(BondedMember::rigidity).sum()
    }

    /// The strain that all the members share.
    pub fn strain(&self, force: f64) -> f64 {
        force / self.rigidity()
    }

    /// The modulus of one material that would be as stiff: `Σ A E/Σ A`.
    pub fn effective_modulus(&self) -> f64 {
        self.rigidity() / self.area()
    }

    /// The index of the first member to reach its limit; `None` with no members.
    pub fn governing_member(&self) -> Option<usize> {
        let limit = |index: &usize| self.members[*index].limiting_strain;
        (0..self.members.len()).min_by(|a, b| limit(a).total_cmp(&limit(b)))
    }

    /// The force at which a member first reaches its limit.
    pub fn allowable_force(&self) -> f64 {
        self.governing_member().map_or(0.0, |index| self.members[index].limiting_strain * self.rigidity())
    }
}

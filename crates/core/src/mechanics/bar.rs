//! A stepped or tapered bar that carries one axial force from end to end.

/// A length of bar that is uniform, or whose diameter changes in a straight line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BarSegment {
    /// `L`, in m.
    pub length: f64,
    /// In m².
    pub start_area: f64,
    /// In m²; the same as at the start, unless the segment tapers.
    pub end_area: f64,
    /// `E`, in Pa.
    pub elastic_modulus: f64,
}

impl BarSegment {
    /// The area at a fraction of the way along.
    pub fn area_at(&self, fraction: f64) -> f64 {
        ((1.0 - fraction) * self.start_area.sqrt() + fraction * self.end_area.sqrt()).powi(2)
    }

    /// Stretch for each unit of force, from the start to a fraction of the way along.
    pub fn compliance_to(&self, fraction: f64) -> f64 {
        let mean_area = self.start_area.sqrt() * self.area_at(fraction).sqrt();
        fraction * self.length / (self.elastic_modulus * mean_area)
    }

    /// `L/(E A)`, which for a round taper is `4L/(π E d₁ d₂)`.
    pub fn compliance(&self) -> f64 {
        self.compliance_to(1.0)
    }

    /// The force over the smallest area.
    pub fn max_stress(&self, force: f64) -> f64 {
        force / self.start_area.min(self.end_area)
    }

    /// The strain at the smallest area.
    pub fn max_strain(&self, force: f64) -> f64 {
        self.max_stress(force) / self.elastic_modulus
    }
}

/// Elastic segments in series. Stress concentration and buckling are left out.
#[derive(Clone, Debug, PartialEq)]
pub struct Bar {
    pub segments: Vec<BarSegment>,
}

impl Bar {
    /// The overall length.
    pub fn length(&self) -> f64 {
        self.segments.iter().map(|segment| segment.length).sum()
    }

    /// Stretch for each unit of force, in m/N.
    pub fn compliance(&self) -> f64 {
        self.segments.iter().map(BarSegment::compliance).sum()
    }

    /// The stress of greatest size, with the sign of the force.
    pub fn max_stress(&self, force: f64) -> f64 {
        self.greatest(|segment| segment.max_stress(force)).copysign(force)
    }

    /// The strain of greatest size, with the sign of the force.
    pub fn max_strain(&self, force: f64) -> f64 {
        self.greatest(|segment| segment.max_strain(force)).copysign(force)
    }

    /// Whether the area jumps where two segments meet.
    pub fn has_step(&self) -> bool {
        const SAME_AREA: f64 = 1e-9;
        self.segments.windows(2).any(|pair| (pair[0].end_area / pair[1].start_area - 1.0).abs() > SAME_AREA)
    }

    fn greatest(&self, measure: impl Fn(&BarSegment) -> f64) -> f64 {
        self.segments.iter().map(|segment| measure(segment).abs()).fold(0.0, f64::max)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::integrate;

    #[test]
    fn a_taper_stretches_by_the_integral_of_its_strain() {
        let cone = BarSegment { length: 0.3, start_area: 9e-4, end_area: 1e-4, elastic_modulus: 2e11 };
        let integral = integrate(&|along| 0.3 / (2e11 * cone.area_at(along)), 0.0, 0.7, 1e-13).unwrap();
        assert!((cone.compliance_to(0.7) / integral - 1.0).abs() < 1e-12);
    }
}

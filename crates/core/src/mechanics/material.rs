//! Typical elastic constants of common materials.

/// A class of material. Its alloys differ widely in strength but little in stiffness.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Material {
    Steel,
    StainlessSteel,
    GreyCastIron,
    DuctileIron,
    Aluminium,
    Brass,
    Bronze,
    Copper,
    Titanium,
    Magnesium,
    Concrete,
    /// Along the grain.
    Wood,
}

impl Material {
    /// Young's modulus `E`, in Pa.
    pub const fn elastic_modulus(self) -> f64 {
        self.moduli().0
    }

    /// The shear modulus `G`, in Pa.
    pub const fn shear_modulus(self) -> f64 {
        self.moduli().1
    }

    const fn moduli(self) -> (f64, f64) {
        match self {
            Self::Steel => (207e9, 79e9),
            Self::StainlessSteel => (193e9, 74e9),
            Self::GreyCastIron => (100e9, 41e9),
            Self::DuctileIron => (169e9, 66e9),
            Self::Aluminium => (69e9, 26e9),
            Self::Brass => (106e9, 40e9),
            Self::Bronze => (111e9, 41e9),
            Self::Copper => (119e9, 45e9),
            Self::Titanium => (114e9, 42e9),
            Self::Magnesium => (45e9, 17e9),
            Self::Concrete => (25e9, 10e9),
            Self::Wood => (11e9, 0.7e9),
        }
    }
}

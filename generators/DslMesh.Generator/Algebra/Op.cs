namespace DslMesh.Generator;

/// <summary>The kinds of node. Coordinates and functions have the names that the generated code uses for them.</summary>
internal enum Op
{
    Constant,

    /// <summary>A host value; the node's number is its position.</summary>
    Input,

    /// <summary>A component of an axis of the frame; the node's number is 3·axis + component.</summary>
    FrameAxis,

    /// <summary>The distance from a line, as it is written. The algebra has <see cref="R"/> in its place.</summary>
    Rho,

    R, Theta, Phi, Nx, Ny, Nz, LocalX, LocalY, LocalZ, X, Y, Z,

    Add, Multiply, Divide,

    /// <summary>Comparisons stand only as the first operand of a <see cref="Select"/>.</summary>
    Less, LessOrEqual, Equal,
    Select,

    Pow, Sqrt, Cbrt, Hypot, Exp, Log, Sin, Cos, Tan, Asin, Acos, Atan, Atan2, Sinh, Cosh, Tanh, Asinh, Acosh,
    Atanh, Abs, Min, Max,

    /// <summary>Cutoff.Smooth; the node's number is the order of its derivative.</summary>
    Cutoff,

    /// <summary>1/a, and 0 at a = 0: the derivatives of a cone then stay finite at its tip.</summary>
    Reciprocal,

    /// <summary>ln r, 1/r and a power of r, each finite at r = 0: in kernels, and ln r also in the waves of a χ.</summary>
    LogR, InverseR, PowerOfR,
}

/// <summary>What the value of a node depends on.</summary>
[Flags]
internal enum Dependence
{
    None = 0,
    Parameters = 1,
    Radius = 2,
    Theta = 4,
    Phi = 8,
    Direction = 16,
    Position = 32,
    Angles = Theta | Phi | Direction,
    Point = Radius | Angles | Position,
}

namespace DslMesh.Generator;

/// <summary>What can be told of a function of the angles from its form alone.</summary>
internal static class Angles
{
    /// <summary>The slope of an expression along one coordinate: uniform if the expression is affine in it.</summary>
    public static Expr Slope(Expr node, Op coordinate) =>
        Derivation.Along(leaf => leaf.Op == coordinate ? node.Graph.One : node.Graph.Zero)(node);

    /// <summary>Whether theta stands only in sines and cosines of its whole multiples.</summary>
    public static bool IsPeriodic(Expr g) => !Expr.Below([g], stop: IsHarmonic).Any(node => node.Op == Op.Theta);

    /// <summary>Whether an expression that is positive at the corners of a cell is positive all over it.</summary>
    public static bool IsFlat(Expr node) =>
        IsAffine(node) && (node.DependsOnlyOn(Dependence.Position) || node.DependsOnlyOn(Dependence.Theta)
            || (node.DependsOnlyOn(Dependence.Direction)
                && node.Substitute(leaf => IsCoordinate(leaf) ? node.Graph.Zero : null).Is(0)));

    public static bool IsAffine(Expr node) => Expr.Below([node], stop: part => part.IsUniform)
        .All(part => part.IsUniform || IsCoordinate(part) || part.Op == Op.Add || (part.Op == Op.Multiply && part[0].IsUniform));

    private static bool IsCoordinate(Expr node) => node.Op is >= Op.R and <= Op.Z;

    private static bool IsHarmonic(Expr node) =>
        node.Op is Op.Sin or Op.Cos && IsAffine(node[0]) && Slope(node[0], Op.Theta).IsWhole;
}

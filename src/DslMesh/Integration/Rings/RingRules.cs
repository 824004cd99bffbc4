namespace DslMesh;

/// <summary>
/// The rules for a tetrahedron across which u varies mostly on the way from its first edge to its last. Each step adds two or
/// more points there, and one along those edges.
/// </summary>
internal sealed record RingRules() : RuleFamily(Apexes: 2)
{
    public override bool GainsADigit => true;

    public override SimplexRule Points(Rung rung)
    {
        SimplexRule edge = SimplexRule.ForDegree(1, rung.LowestDegree + (2 * rung.Below));
        int radial = (rung.LowestDegree / 2) + 2 + (rung.Below * (rung.Below + 5) / 3);
        return SimplexRule.Join(edge, edge, GaussJacobi.Rule(radial, 1, 1));
    }
}

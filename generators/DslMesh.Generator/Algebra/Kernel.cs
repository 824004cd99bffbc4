namespace DslMesh.Generator;

/// <summary>What some of a formula's terms add to the value, to each component of the gradient, and to the Laplacian.</summary>
internal sealed record Kernel(Expr Value, Expr[] Gradient, Expr Laplacian)
{
    public IEnumerable<Expr> Outputs => [Value, .. Gradient, Laplacian];

    public Kernel Select(Func<Expr, Expr> map) => new(map(Value), [.. Gradient.Select(map)], map(Laplacian));

    /// <summary>The kernel of a sum of regular parts.</summary>
    public static Kernel OfRegular(Expr sum, int dimension)
    {
        Graph graph = sum.Graph;
        Func<Expr, Expr>[] partials =
        [
            .. Enumerable.Range(0, dimension)
            .Select(axis => Derivation.Along(leaf => leaf.Op == Op.X + axis ? graph.One : graph.Zero)),
        ];
        return new Kernel(sum, [.. partials.Select(d => d(sum))], graph.Sum(partials.Select(d => d(d(sum)))));
    }
}

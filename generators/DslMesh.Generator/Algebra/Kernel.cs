namespace DslMesh.Generator;

/// <summary>What some of a formula's terms add to the value, to each component of the gradient, and to the Laplacian.</summary>
/// <param name="Value">The value.</param>
/// <param name="Gradient">The first derivatives.</param>
/// <param name="Laplacian">The Laplacian.</param>
/// <param name="LazyHessian">Gives <see cref="Hessian"/>, which costs more than all the rest.</param>
internal sealed record Kernel(Expr Value, Expr[] Gradient, Expr Laplacian, Lazy<Expr[]> LazyHessian)
{
    // The JIT stops inlining in a method with many more vector operations than this, so a long sum becomes several kernels.
    private const int LargestSize = 150;

    /// <summary>The second derivatives, in the order of <see cref="Entries"/>. The first use adds nodes to the graph.</summary>
    public Expr[] Hessian => LazyHessian.Value;

    /// <summary>All but the Hessian, which reads no other coordinates.</summary>
    public IEnumerable<Expr> Outputs => [Value, .. Gradient, Laplacian];

    /// <summary>The entries of a symmetric tensor: the diagonal first.</summary>
    public static (int Row, int Column)[] Entries(int dimension) =>
        dimension == 2 ? [(0, 0), (1, 1), (0, 1)] : [(0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2)];

    /// <summary>The kernel of a sum of regular parts.</summary>
    public static Kernel OfRegular(Expr sum, int dimension)
    {
        Graph graph = sum.Graph;
        Func<Expr, Expr>[] partials =
        [
            .. Enumerable.Range(0, dimension)
            .Select(axis => Derivation.Along(leaf => leaf.Op == Op.X + axis ? graph.One : graph.Zero)),
        ];
        return new Kernel(
            sum, [.. partials.Select(d => d(sum))], graph.Sum(partials.Select(d => d(d(sum)))),
            new(() => [.. Entries(dimension).Select(entry => partials[entry.Column](partials[entry.Row](sum)))]));
    }

    /// <summary>Splits the parts of a sum into runs, each of which makes kernels that are small enough for one method.</summary>
    /// <param name="count">The number of parts.</param>
    /// <param name="kernelsOf">The kernels that one method computes for the parts at some positions.</param>
    public static IEnumerable<Kernel[]> InGroups(int count, Func<int[], Kernel[]> kernelsOf)
    {
        int[] group = [];
        for (int part = 0; part < count; part++)
        {
            if (group.Length > 0 && Size(kernelsOf([.. group, part])) > LargestSize)
            {
                yield return kernelsOf(group);
                group = [];
            }

            group = [.. group, part];
        }

        if (group.Length > 0)
        {
            yield return kernelsOf(group);
        }

        static int Size(Kernel[] kernels) =>
            Expr.Below(kernels.SelectMany(kernel => kernel.Gradient.Prepend(kernel.Value)), stop: node => node.IsUniform)
                .Count(node => !node.IsUniform);
    }

    public Kernel Select(Func<Expr, Expr> map) =>
        new(map(Value), [.. Gradient.Select(map)], map(Laplacian), new(() => [.. Hessian.Select(map)]));
}

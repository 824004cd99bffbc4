using System.Numerics;

namespace DslMesh;

/// <summary>Decides which vertices of a mesh are corners, and how strong.</summary>
internal static class CornerFinder
{
    /// <summary>
    /// The higher derivatives of a source's r² ln r are about this much larger than those of a re-entrant corner's term.
    /// </summary>
    private const double WeightOfResonance = 3;

    /// <summary>The corners of a mesh, with the singular points of a manufactured u.</summary>
    public static Corner[] Find(CornerRules rules, CancellationToken cancellationToken) => WithDeclared(
        rules,
        rules.Form.Mesh.Dimension == 2
            ? Models(rules, null, cancellationToken).Select(model => Of(rules, model)).OfType<Corner>()
            : VertexFinder.Find(rules, cancellationToken));

    /// <summary>One corner for each position, the strongest first.</summary>
    private static Corner[] WithDeclared(CornerRules rules, IEnumerable<Corner> found)
    {
        IEnumerable<Corner> declared = (rules.Form.Exact ?? []).SelectMany(formulas => formulas.Sources
            .SelectMany(u => u.Terms).AtPoints()
            .Select(term => new Corner(formulas.Singular.Positions[formulas.Singular.NumberOf(term.Center)], term.Gamma)));
        return [.. found.Concat(declared).GroupBy(corner => corner.Position).Select(Merged).OrderBy(corner => corner.Gamma)];
    }

    public static IEnumerable<CornerModel> Models(
        CornerRules rules, Func<int, bool>? isWanted, CancellationToken cancellationToken) =>
        Each(Fan.All(rules, isWanted, cancellationToken), fan => CornerModel.Of(rules, fan), 64, cancellationToken)
            .OfType<CornerModel>();

    /// <summary>A function of each item, on all threads.</summary>
    public static TResult[] Each<T, TResult>(
        IReadOnlyList<T> items, Func<T, TResult> function, int chunkSize, CancellationToken cancellationToken)
    {
        var results = new TResult[items.Count];
        Parallelism.For(Parallelism.ChunkCount(items.Count, chunkSize), Run, cancellationToken);
        return results;

        void Run(int chunk)
        {
            for (int i = chunk * chunkSize; i < Math.Min(items.Count, (chunk + 1) * chunkSize); i++)
            {
                results[i] = function(items[i]);
            }
        }
    }

    /// <summary>r^γ·g is nearly a polynomial if γ is nearly whole.</summary>
    public static double Weight(Complex exponent) =>
        Math.Min(1, 4 * (exponent - Math.Max(1, Math.Round(exponent.Real))).Magnitude);

    private static Corner? Of(CornerRules rules, CornerModel model)
    {
        Complex[] exponents = [.. model.Listed(rules.RepeatsExponents)];
        if (exponents.Length == 0)
        {
            return null;
        }

        // Data that resonate with a nearly whole exponent make its term strong.
        double whole = Math.Max(1, Math.Round(exponents[0].Real));
        double weight = whole == 2 && rules.Form.HasSource ? WeightOfResonance
            : whole >= model.LowestLogarithm ? 1
            : Weight(exponents[0]);
        return new Corner(model.Fan.Position, exponents.Select(exponent => exponent.Real), weight)
        {
            Oscillation = Math.Abs(exponents[0].Imaginary),
            IsPlain = model.IsPlain,
        };
    }

    /// <summary>One corner for all that lie at a point: the two banks of a crack, or a declared term and the geometry.</summary>
    private static Corner Merged(IGrouping<Point, Corner> corners)
    {
        List<double> all = [];
        foreach (Corner corner in corners)
        {
            int known = all.Count;
            foreach (double gamma in corner.Exponents)
            {
                if (all.FindIndex(0, known, other => Math.Abs(gamma - other) <= 1e-7 * gamma) < 0)
                {
                    all.Add(gamma);
                }
            }
        }

        return new Corner(corners.Key, all.Order(), corners.Max(corner => corner.Weight))
        {
            Oscillation = corners.MinBy(corner => (float)corner.Gamma)!.Oscillation,
            IsPlain = corners.All(corner => corner.IsPlain),
        };
    }
}

using System.Numerics;

namespace DslMesh;

/// <summary>Matches the exponents of corners with the terms of their models, and measures those in a solution.</summary>
internal static class CornerExpander
{
    private const int TermCount = 3;

    /// <summary>A higher power of r drowns in the rounding of u, at any distance at which the model holds.</summary>
    private const double HighestExponent = 10;

    /// <exception cref="ArgumentException">The mesh is 3D, or a corner is no vertex of it.</exception>
    public static CornerExpansion[] Expand(
        CornerRules rules, IReadOnlyList<LagrangeFunction> solution, IReadOnlyList<Corner> corners,
        CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(corners);
        Mesh mesh = rules.Form.Mesh;
        if (mesh.Dimension != 2)
        {
            throw new ArgumentException("Intensities need a 2D mesh. In 3D, only the exponents are found.", nameof(solution));
        }

        Dictionary<Point, List<int>> vertices = Vertices(mesh, corners);
        HashSet<int> wanted = [.. vertices.Values.SelectMany(same => same)];
        ILookup<Point, CornerModel> models =
            CornerFinder.Models(rules, wanted.Contains, cancellationToken).ToLookup(model => model.Fan.Position);
        return [.. corners.Select(corner => Expand(rules, solution, corner, [.. models[corner.Position]], cancellationToken))];
    }

    /// <summary>The vertices at each position. Those of tiny cells round to it too, but have an offset from it.</summary>
    private static Dictionary<Point, List<int>> Vertices(Mesh mesh, IReadOnlyList<Corner> corners)
    {
        Dictionary<Point, List<int>> found = [];
        foreach ((int i, Corner corner) in corners.Index())
        {
            found[corner?.Position ?? throw new ArgumentException(Invariant($"Corner {i} is null."), nameof(corners))] = [];
        }

        for (int vertex = 0; vertex < mesh.VertexCount; vertex++)
        {
            if (found.TryGetValue(mesh.Vertex(vertex), out List<int>? same)
                && (same.Count == 0
                    || mesh.VertexFrom(vertex, mesh.Vertex(vertex)) == mesh.VertexFrom(same[0], mesh.Vertex(vertex))))
            {
                same.Add(vertex);
            }
        }

        Corner? lost = corners.FirstOrDefault(corner => found[corner.Position].Count == 0);
        return lost is null ? found : throw new ArgumentException(
            $"The corner at {lost.Position} is no vertex of the solution's mesh. "
            + "Take it from FindCorners, on the mesh that was refined.",
            nameof(corners));
    }

    private static CornerExpansion Expand(
        CornerRules rules, IReadOnlyList<LagrangeFunction> solution, Corner corner, CornerModel[] models,
        CancellationToken cancellationToken)
    {
        double[] exponents = [.. corner.Exponents.Take(TermCount)];
        Cluster[] clusters = [.. exponents.Distinct().Select(gamma => Cluster.Of(rules, models, gamma))];
        Dictionary<Eigenfunction, Measured> measured = [];
        foreach (IGrouping<CornerModel, Cluster> same in clusters.Where(cluster => cluster.Note is null)
            .GroupBy(cluster => cluster.Model!))
        {
            Eigenfunction[] functions = [.. same.SelectMany(cluster => cluster.Functions)];
            var integral = new RingIntegral(rules, same.Key, solution, [.. functions.Select(own => own.Dual)], cancellationToken);
            foreach ((int i, Eigenfunction function) in functions.Index())
            {
                measured[function] = integral.Intensity(i);
            }
        }

        // Terms on both sides of an electrode have no one θ, so those of the strongest side are kept.
        CornerModel? main = clusters.FirstOrDefault(cluster => cluster.Note is null)?.Model;
        (Mode, double)[] modes = [.. measured
            .Where(pair => pair.Key.Term.Junction == main!.Junction && pair.Value.Value is not null)
            .Select(pair => (pair.Key.Term, pair.Value.Value!.Value))];
        return new CornerExpansion(
            corner, [.. exponents.Select(Term)], modes, main is null ? null : rules.Crack(main.Fan, main.Junction, modes));

        CornerTerm Term(double gamma, int place)
        {
            Cluster cluster = Array.Find(clusters, cluster => cluster.Gamma == gamma)!;
            int own = Math.Min(place - Array.IndexOf(exponents, gamma), cluster.Functions.Length - 1);
            bool isMultiple = cluster.Functions.Length > (cluster.Oscillation == 0 ? 1 : 2);
            string? note = cluster.Note ?? (isMultiple && !rules.RepeatsExponents
                ? Invariant($"Two terms have the exponent {gamma:G6}, so no one number stands for it. ToDecomposition has both.")
                : null);
            return new CornerTerm(
                gamma, cluster.Oscillation, note is null ? measured[cluster.Functions[own]] : new Measured(null, Note: note));
        }
    }

    /// <summary>The terms with one listed exponent, or the reason why they have no intensity.</summary>
    private sealed record Cluster(double Gamma, double Oscillation, CornerModel? Model, Eigenfunction[] Functions, string? Note)
    {
        public static Cluster Of(CornerRules rules, CornerModel[] models, double gamma)
        {
            // A typed exponent has few digits.
            (CornerModel Model, Complex Root)[] near = [.. models
                .SelectMany(model => model.Roots.Where(root => root.Imaginary >= 0), (model, root) => (model, root))
                .Where(pair => Math.Abs(pair.model.Rounded(pair.root).Real - gamma) < 1e-3 * gamma)
                .OrderBy(pair => Math.Abs(pair.root.Real - gamma))];
            if (models.Any(model => model.ValueJumps) || near.Length == 0)
            {
                return new Cluster(gamma, 0, null, [], models.Any(model => model.ValueJumps)
                    ? "The fixed values jump at the corner, so u has no finite energy and no expansion there."
                    : Invariant(
                        $"The exponent {gamma:G6} does not come from the geometry and the equation on the solution's mesh. ")
                        + "A condition that a predicate chooses can end elsewhere after refinement.");
            }

            (CornerModel model, Complex root) = near[0];
            (CornerModel Model, Complex Root)[] same =
                [.. near.Where(other => (other.Root - root).Magnitude <= 2 * ExponentSearch.Resolution * gamma)];
            string? note = same.Any(other => other.Model != model)
                ? Invariant($"Separate parts of the domain meet here, and each has its own term with the exponent {gamma:G6}.")
                : gamma > HighestExponent ? Invariant($"A term with the exponent {gamma:G6} is too weak to be measured.")
                : model.Fan.Cells.Any(cell => cell.Angle > Math.PI - 1e-3) ? "One cell has a straight angle here; use two."
                : RingIntegral.EvidentAmbiguity(rules, model, root);
            Eigenfunction[]? functions = note is null ? Eigenfunctions.Of(model.Junction, root, same.Length) : [];
            note ??= functions is null ? Invariant($"The exponent {gamma:G6} is multiple, and has a logarithm.") : null;
            return new Cluster(gamma, root.Imaginary, model, functions ?? [], note);
        }
    }
}

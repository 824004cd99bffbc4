using System.Runtime.CompilerServices;

namespace DslMesh;

/// <summary>
/// Bisects the marked cells, and goes on at the singular vertices. At r^0.1, one bisection takes only 7 % off the squared error,
/// so one a step would leave most of the error there, and spend the cells elsewhere. A coarse vertex counts as singular once
/// the indicators around it are seen to fall slowly; it is then refined until they should be down to the mean.
/// </summary>
internal sealed class TipRefinement
{
    /// <summary>
    /// Halvings of the squared indicator for each bisection. A smooth function has 1 + 2p/d, and r^γ has γ in 2D.
    /// </summary>
    private const double FastestDecay = 1.2, SlowestDecay = 0.05;

    private const int MostBisections = 36;

    private readonly Dictionary<int, Observation> seen = [];

    public Mesh Refine(Mesh mesh, ErrorEstimate estimate, int[] marked, CancellationToken cancellationToken)
    {
        Mesh refined = mesh.Refine(marked, cancellationToken);
        double typical = estimate.Total / Math.Sqrt(mesh.CellCount);
        Dictionary<int, int> goals = [];
        foreach ((int vertex, Observation now) in Observe(mesh, estimate, marked))
        {
            // Shapes return after d bisections, so shorter spans say little.
            Observation before = seen.GetValueOrDefault(vertex, now);
            int span = now.Level - before.Level, d = mesh.Dimension;
            seen[vertex] = span >= 2 * d ? now with { Decay = 2 * Math.Log2(before.Indicator / now.Indicator) / span } : before;
            if (seen[vertex].Decay is < FastestDecay and double decay)
            {
                double wanted = 2 * Math.Log2(now.Indicator / typical) / Math.Max(decay, SlowestDecay);
                int halvings = (int)(Math.Min(wanted, Math.Min(MostBisections, now.Level)) / d);
                goals[vertex] = Math.Min(now.Level + d * halvings, d * (MeshLimits.MaxHalvings - 4));
            }
        }

        return ToLevels(refined, goals, cancellationToken);
    }

    /// <summary>Bisects the cells at some coarse vertices until they have a level.</summary>
    public static Mesh ToLevels(Mesh mesh, Dictionary<int, int> goals, CancellationToken cancellationToken)
    {
        while (goals.Count > 0 && Unfinished(mesh, goals) is { Length: > 0 } cells)
        {
            mesh = mesh.Refine(cells, cancellationToken);
        }

        return mesh;
    }

    /// <summary>For each coarse vertex of a marked cell, the largest indicator of those cells and their deepest level.</summary>
    private static Dictionary<int, Observation> Observe(Mesh mesh, ErrorEstimate estimate, int[] marked)
    {
        Dictionary<int, Observation> around = [];
        foreach (int cell in marked)
        {
            foreach (int vertex in mesh.Cell(cell))
            {
                if (vertex < mesh.Coarse.Points.Length)
                {
                    Observation other = around.GetValueOrDefault(vertex);
                    around[vertex] = new Observation(
                        Math.Max(other.Indicator, estimate.Indicators[cell]), Math.Max(other.Level, mesh.Levels[cell]));
                }
            }
        }

        return around;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Unfinished(Mesh mesh, Dictionary<int, int> goals)
    {
        List<int> cells = [];
        for (int at = 0; mesh.Cells.AsSpan(at).IndexOfAnyInRange(0, mesh.Coarse.Points.Length - 1) is >= 0 and int skipped; at++)
        {
            int cell = (at += skipped) / (mesh.Dimension + 1);
            if (mesh.Levels[cell] < goals.GetValueOrDefault(mesh.Cells[at]))
            {
                cells.Add(cell);
            }
        }

        return [.. cells];
    }

    private readonly record struct Observation(double Indicator, int Level, double? Decay = null);
}

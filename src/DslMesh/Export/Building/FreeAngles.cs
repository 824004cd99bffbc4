using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>Finds the rays from a singular point, in 3D the half-planes from its axis, that miss the inside of a mesh.</summary>
internal static class FreeAngles
{
    /// <summary>A ray may enter the mesh by this angle, so that a slit leaves a gap of twice as much.</summary>
    public const double Margin = 1e-7;

    /// <summary>The gaps, as angles from the formula's meridian. Each starts in (0, 2π], and may end beyond 2π.</summary>
    /// <param name="mesh">The domain.</param>
    /// <param name="formula">Gives the frame.</param>
    /// <param name="reach">Cells beyond this distance do not count.</param>
    public static List<(double From, double To)> Of(CoarseMesh mesh, Formula formula, double reach)
    {
        Point center = formula.Frame.Center;
        double onAxis = 1e-9 * (mesh.Bounds.High - mesh.Bounds.Low).Length;
        double?[] angles = Array.ConvertAll(mesh.Points, point => formula.ToLocal(point - center) is var local
            && double.Hypot(local.X, local.Y) > onAxis ? Math.Atan2(local.Y, local.X) : (double?)null);

        // The cells around a vertex block the angles between them too. The banks of a slit have vertices of their own.
        var blocked = new (double Below, double Above)[angles.Length];
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            int[] corners = Array.FindAll(mesh.Cell(cell).ToArray(), vertex => angles[vertex] is not null);
            foreach (int vertex in Reaches(mesh, cell, center, reach) ? corners : [])
            {
                (double below, double above) = (0, 0);
                foreach (int other in corners)
                {
                    double apart = Math.IEEERemainder(angles[other]!.Value - angles[vertex]!.Value, Math.Tau);
                    (below, above) = (Math.Min(below, apart), Math.Max(above, apart));
                }

                (below, above) = Math.Max(-below, above) > Math.PI - Margin ? HalfTurn(corners, vertex, angles) : (below, above);
                blocked[vertex] = (Math.Min(blocked[vertex].Below, below), Math.Max(blocked[vertex].Above, above));
            }
        }

        return Gaps(
        [
            .. Enumerable.Range(0, angles.Length).Where(vertex => blocked[vertex].Above - blocked[vertex].Below > 2 * Margin)
                .Select(i => (angles[i]!.Value + blocked[i].Below + Margin, angles[i]!.Value + blocked[i].Above - Margin)),
        ]);
    }

    /// <summary>
    /// Where the point lies on a side of the cell, the far end of that side is half a turn away in the direction of the rest.
    /// </summary>
    private static (double Below, double Above) HalfTurn(int[] corners, int vertex, double?[] angles) =>
        corners.Sum(other => Math.Sin(angles[other]!.Value - angles[vertex]!.Value)) > 0 ? (0, Math.PI) : (-Math.PI, 0);

    private static bool Reaches(CoarseMesh mesh, int cell, Point center, double reach)
    {
        Simplex corners = mesh.Corners(cell);
        for (int i = 0; i <= mesh.Dimension; i++)
        {
            corners[i] -= center;
        }

        return double.IsPositiveInfinity(reach) || corners.DistanceToOrigin(mesh.Dimension) < reach;
    }

    private static List<(double From, double To)> Gaps((double From, double To)[] arcs)
    {
        List<(double, double)> gaps = [];
        double covered = double.NegativeInfinity;

        // Enough turns for each gap to have its neighbours on both sides.
        foreach ((double from, double to) in Enumerable.Range(-1, 4)
            .SelectMany(turn => arcs.Select(arc => (arc.From + (turn * Math.Tau), arc.To + (turn * Math.Tau)))).Order())
        {
            if (from > covered && covered is > 0 and <= Math.Tau)
            {
                gaps.Add((covered, from));
            }

            covered = Math.Max(covered, to);
        }

        return arcs.Length == 0 ? [(Math.PI, 3 * Math.PI)] : gaps;
    }
}

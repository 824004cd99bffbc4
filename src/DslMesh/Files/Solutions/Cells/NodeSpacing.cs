namespace DslMesh;

/// <summary>
/// Finds nodes that are not equally spaced. DOLFINx writes its Gauss-Lobatto nodes into VTK's Lagrange cells. Taken for equally
/// spaced ones they would distort every cell, and the solution would lose its order.
/// </summary>
internal static class NodeSpacing
{
    private const int MostSamples = 4000;

    /// <summary>The block's kind with its nodes where a straight cell has them, or null if they are equally spaced.</summary>
    public static CellKind? Uneven(CellBlock block, Point[] points, double rounding)
    {
        CellKind kind = block.Kind;
        (Point[]? best, double least) = (null, 1e-3);
        for (int cell = 0; kind.Degree >= 3 && cell < block.Count; cell += 1 + block.Count / MostSamples)
        {
            Simplex frame = default;
            for (int i = 0; i <= kind.Dimension; i++)
            {
                frame[i] = points[block[cell][kind.Axes[i]]];
            }

            double noise = 1e-10 + 16 * rounding * (1 + frame[0].MaxNorm / frame.Extent(kind.Dimension));
            if (noise < least && Places(kind, block[cell], points, frame, noise) is { } places)
            {
                (best, least) = (places, noise);
            }
        }

        return best is not null && best.Zip(kind.Nodes).Any(pair => (pair.First - pair.Second).MaxNorm > 1e-2)
            ? kind.WithNodes(best)
            : null;
    }

    /// <summary>The nodes in the reference cell, if the cell is straight and they lie symmetrically along its edges.</summary>
    private static Point[]? Places(CellKind kind, ReadOnlySpan<int> cell, Point[] points, in Simplex frame, double noise)
    {
        Simplex gradients = frame.BarycentricGradients(kind.Dimension);
        var places = new Point[cell.Length];
        Dictionary<double, double>[] alongAxes = [new() { [0] = 0 }, new() { [0] = 0 }, new() { [0] = 0 }];
        for (int node = 0; node < places.Length; node++)
        {
            Point offset = points[cell[node]] - frame[0], even = kind.Nodes[node];
            Point place = new(Point.Dot(gradients[1], offset), Point.Dot(gradients[2], offset), Point.Dot(gradients[3], offset));
            places[node] = node < kind.CornerCount ? even : place;
            int axis = even.Y + even.Z == 0 ? 0 : even.X + even.Z == 0 ? 1 : even.X + even.Y == 0 ? 2 : -1;
            if (axis >= 0)
            {
                alongAxes[axis][even[axis]] = places[node][axis];
            }

            // Of a box only the axes need be straight, since they give all other nodes.
            bool leavesSide = (even.X == 0 && !IsZero(place.X)) || (even.Y == 0 && !IsZero(place.Y))
                || (even.Z == 0 && !IsZero(place.Z))
                || (IsZero(1 - even.X - even.Y - even.Z) && !IsZero(1 - place.X - place.Y - place.Z));
            if ((axis >= 0 || !kind.IsBox) && (leavesSide || !((place - even).MaxNorm < 0.2)))
            {
                return null;
            }
        }

        foreach (Dictionary<double, double> along in alongAxes[..kind.Dimension])
        {
            double[] steps = [.. along.OrderBy(step => step.Key).Select(step => step.Value)];
            if (!steps.Index().All(step => IsZero(step.Item + steps[^(step.Index + 1)] - 1)
                && (step.Index == 0 || step.Item > steps[step.Index - 1] + 1e-3)))
            {
                return null;
            }
        }

        return kind.IsBox
            ? [.. kind.Nodes.Select(even => new Point(alongAxes[0][even.X], alongAxes[1][even.Y], alongAxes[2][even.Z]))]
            : places;

        bool IsZero(double number) => Math.Abs(number) <= noise;
    }
}

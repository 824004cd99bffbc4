namespace DslMesh;

/// <summary>Bends the facets of a group onto their surfaces: first the edges, then the faces between them.</summary>
internal sealed class ShapeBuilder
{
    /// <summary>A facet that no polynomial follows to this part of its size is refused.</summary>
    private const double WorstFit = 1e-7;

    private readonly CoarseMesh coarse;
    private readonly string group;
    private readonly Dictionary<MeshPart, Bulge> bulges;

    private ShapeBuilder(CoarseMesh coarse, string group, MeshShape? earlier) =>
        (this.coarse, this.group, bulges) = (coarse, group, earlier is null ? [] : new(earlier.Bulges));

    /// <param name="coarse">The straight cells, with the group's vertices on the surfaces.</param>
    /// <param name="earlier">The shape so far.</param>
    /// <param name="added">The facets of the group.</param>
    /// <param name="group">Its name, for errors.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">A surface is not smooth, or it turns a cell inside out.</exception>
    public static MeshShape Build(
        CoarseMesh coarse, MeshShape? earlier, Dictionary<MeshPart, Surface> added, string group,
        CancellationToken cancellationToken)
    {
        var builder = new ShapeBuilder(coarse, group, earlier);
        var seams = new Seams(coarse, earlier, added);
        Dictionary<MeshPart, Surface> surfaces = earlier is null ? [] : new(earlier.Surfaces);
        HashSet<MeshPart> edges = [];
        bool[] isTouched = new bool[coarse.Points.Length];
        foreach ((MeshPart facet, Surface surface) in added)
        {
            cancellationToken.ThrowIfCancellationRequested();
            surfaces[facet] = surface;
            foreach (MeshPart edge in facet.Edges().Where(edges.Add))
            {
                builder.BendEdge(edge, surface, seams.Path(edge, surface));
                isTouched[edge.A] = isTouched[edge.B] = true;
            }
        }

        foreach ((MeshPart face, Surface surface) in surfaces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (face.Count == 3 && (isTouched[face.A] || isTouched[face.B] || isTouched[face.C]))
            {
                builder.BendFace(face, surface);
            }
        }

        var shape = new MeshShape(coarse, builder.bulges, earlier, isTouched, cancellationToken)
        {
            Surfaces = surfaces,
            FileOrder = earlier?.FileOrder ?? 0,
        };
        return shape.FoldedCell is >= 0 and int root
            ? throw Folded(group, root, shape.Maps[root]!.Thinnest.Place.Rounded(coarse.Sizes[root]))
            : shape;
    }

    public static ArgumentException Folded(string group, int root, Point place) => new(
        Invariant($"The shape of the group \"{group}\" turns cell {root} inside out at {place}. ")
        + "Mesh more finely along the shape there, or make that cell thicker.");

    private void BendEdge(MeshPart edge, Surface surface, Func<double, Point> path)
    {
        // Whatever the vertices miss the shape by is shared out between them.
        (Point from, Point to) = (path(0), path(1));
        Fit(edge, surface, at => path(at[1]) - from - at[1] * (to - from));
    }

    private void BendFace(MeshPart face, Surface surface)
    {
        PlacedBulge[] rim = PlacedBulge.In(face.Vertices(), bulges, withOwn: false);
        (Point a, Point b, Point c) = (coarse.Points[face.A], coarse.Points[face.B], coarse.Points[face.C]);
        Simplex missed = default;
        (missed[0], missed[1], missed[2]) = (surface.Project(a) - a, surface.Project(b) - b, surface.Project(c) - c);
        Fit(face, surface, at =>
        {
            Point point = a + (at[1] * (b - a) + at[2] * (c - a) + PlacedBulge.Sum(rim, at));
            return surface.Project(point) - point - missed.At(at);
        });
    }

    private void Fit(MeshPart part, Surface surface, Func<double[], Point> step)
    {
        Point[] corners = Array.ConvertAll(part.Vertices(), vertex => coarse.Points[vertex]);
        double size = corners.Max(corner => (corner - corners[0]).Length);
        double rounding = BulgeFit.Rounding(size, corners[0].MaxNorm + surface.Magnitude);
        double missed = corners.Max(corner => (surface.Project(corner) - corner).Length);
        (Bulge? bulge, double error) = BulgeFit.Best(part.Count, step, rounding + missed);
        if (!(error <= WorstFit * size + 100 * (rounding + missed)))
        {
            throw new ArgumentException(
                $"The shape of the group \"{group}\" is not smooth between the vertices at {string.Join(" and ", corners)}: "
                + Invariant($"a curved facet misses it by {error:G2}. ")
                + "Put a vertex at each corner of the shape, and mesh more finely where it turns sharply.");
        }

        bulges.Remove(part);
        if (bulge is not null)
        {
            bulges[part] = bulge;
        }
    }
}

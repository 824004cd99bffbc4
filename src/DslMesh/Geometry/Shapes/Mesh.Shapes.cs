namespace DslMesh;

// Shapes given in code. A shape belongs to the coarse cells, so a refined mesh keeps its bisections.
public sealed partial class Mesh
{
    /// <summary>
    /// This mesh with a group of facets, on the boundary or inside, bent onto the circle, sphere or cylinder through its
    /// vertices. Each connected piece of the group may have its own. Refinement then lands on the shape.
    /// </summary>
    /// <param name="group">The name of a facet group, or else its number.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// There is no such group, it is not round, or the shape turns a cell inside out.
    /// </exception>
    public Mesh WithRound(string group, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        return Bent(Coarse.Points, RoundFit.Of(Coarse, FacetsOf(group), group), group, cancellationToken);
    }

    /// <summary>
    /// This mesh with a group of facets, on the boundary or inside, bent onto a shape. Vertices of the group that are off the
    /// shape move onto it. Refinement then lands on the shape.
    /// </summary>
    /// <param name="group">The name of a facet group, or else its number.</param>
    /// <param name="project">
    /// Takes a point near the group to a point of the shape near it, smoothly on each facet. It need not be the nearest.
    /// </param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// There is no such group, the shape is not smooth on a facet, or it turns a cell inside out.
    /// </exception>
    public Mesh WithShape(string group, Func<Point, Point> project, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(group);
        ArgumentNullException.ThrowIfNull(project);
        MeshPart[] facets = FacetsOf(group);
        Surface surface = new ProjectedSurface(project, Dimension);
        Dictionary<MeshPart, Surface> surfaces = facets.ToDictionary(facet => facet, _ => surface);
        return Rebasing.OnRootsOrLeaves(
            this,
            mesh => mesh == this
                ? Bent(PointsOn(surface, facets, group, cancellationToken), surfaces, group, cancellationToken)
                : mesh.WithShape(group, project, cancellationToken),
            cancellationToken);
    }

    private MeshPart[] FacetsOf(string group) =>
    [
        .. MeshGroups.Find(this, group, ofCells: false).SelectMany(found => found.Members)
            .Select(link => MeshPart.Side(Coarse.Cell(Link.Cell(link)), Link.Side(link))).Distinct(),
    ];

    /// <summary>The coarse points, with those of some facets on a surface. One that misses it by rounding stays.</summary>
    private Point[] PointsOn(Surface surface, MeshPart[] facets, string group, CancellationToken cancellationToken)
    {
        Point[] points = [.. Coarse.Points];
        foreach (MeshPart facet in facets)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double size = (Coarse.Points[facet.A] - Coarse.Points[facet.B]).Length;
            foreach (int vertex in facet.Vertices())
            {
                Point image = surface.Project(points[vertex]);
                double slack = 1e-13 * size + 2e-15 * image.MaxNorm;
                if ((surface.Project(image) - image).Length > 1e-7 * size + slack)
                {
                    throw new ArgumentException($"The function for the group \"{group}\" is no projection: it takes "
                        + $"{points[vertex]} to {image}, and that on to {surface.Project(image)}.");
                }

                points[vertex] = (image - points[vertex]).Length > slack ? image : points[vertex];
            }
        }

        for (int root = 0; root < Coarse.CellCount; root++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (CellShape.Orientation(points, Coarse.Cell(root), 0) != CellShape.Orientation(Coarse.Points, Coarse.Cell(root), 0))
            {
                throw ShapeBuilder.Folded(group, root, Coarse.Corners(root).Barycentre(Dimension).Rounded(Coarse.Sizes[root]));
            }
        }

        return points.AsSpan().SequenceEqual(Coarse.Points) ? Coarse.Points : points;
    }

    private Mesh Bent(Point[] points, Dictionary<MeshPart, Surface> facets, string group, CancellationToken cancellationToken)
    {
        CoarseMesh coarse = Coarse.Moved(points);
        coarse.Shape = ShapeBuilder.Build(coarse, MeshShape.Of(Coarse), facets, group, cancellationToken);
        return points == Coarse.Points
            ? new Mesh(coarse, Cells, Neighbours, Levels, FirstCells, Anchors, Offsets, Parents)
            : On(coarse);
    }
}

using System.Runtime.InteropServices;

namespace DslMesh;

/// <summary>Makes a mesh of what an MSH file holds, and notes what that leaves out.</summary>
internal static class MshReader
{
    public static CoarseMesh Build(MshContents file, CancellationToken cancellationToken)
    {
        int dimension = file[MshShape.Tetrahedron].Count > 0 ? 3 : 2;
        Point[] points = LargeArray.CopyOf<Point>(CollectionsMarshal.AsSpan(file.Nodes.Points));
        if (dimension == 2)
        {
            Flatten(file, points);
        }

        var cells = new MshCells(file, dimension, cancellationToken);
        var input = new FileInput(file, cells, dimension, points);
        if (dimension == 3 && file.BisectionOrder is { } order && (input.Types = order.Restore(input.Cells)) is null)
        {
            file.Notice("The cells have changed since DslMesh wrote the file, so their refinement edges are chosen anew.");
        }

        cancellationToken.ThrowIfCancellationRequested();
        CoarseMesh mesh = CoarseMeshBuilder.Build(input, cancellationToken);
        mesh.CellGroups = cells.Groups.ToGroups(file, dimension);
        cancellationToken.ThrowIfCancellationRequested();
        mesh.FacetGroups = FacetGroups(file, input, mesh);
        cancellationToken.ThrowIfCancellationRequested();
        mesh.Shape = file.Curves?.ToShape(file, input, mesh, cancellationToken);
        NoteLosses(file, mesh);
        return mesh;
    }

    /// <summary>Drops the z of a 2D mesh, which must be the same at all its corners.</summary>
    private static void Flatten(MshContents file, Point[] points)
    {
        MshElements[] surfaces =
            [.. new[] { file[MshShape.Triangle], file[MshShape.Quadrilateral] }.Where(each => each.Count > 0)];
        if (surfaces.Length == 0)
        {
            throw file.Error("it has no triangles, quadrilaterals or tetrahedra. Mesh with gmsh -2 or -3; once there is "
                + "a physical group, Gmsh saves only elements in groups, so add a Physical Surface or Volume.");
        }

        if (Array.TrueForAll(points, point => point.Z == 0))
        {
            return;
        }

        Point first = points[surfaces[0][0][0]];
        double extent = surfaces.Max(surface => surface.Corners.Max(node => (points[node] - first).MaxNorm));
        double tolerance = 1e-9 * extent + 8 * CellShape.Spacing * Math.Abs(first.Z);
        foreach (MshElements surface in surfaces)
        {
            int stray = Array.FindIndex([.. surface.Corners], node => Math.Abs(points[node].Z - first.Z) > tolerance);
            if (stray >= 0)
            {
                throw file.Error(
                    $"{surface.Describe(stray / surface.CornersEach)} has a corner at {points[surface.Corners[stray]]}, "
                    + Invariant($"off the plane z = {first.Z}: the mesh is a curved or tilted surface. ")
                    + "A 2D mesh must lie at a constant z. For a solid, mesh with gmsh -3 and add a Physical Volume.");
            }
        }

        if (Math.Abs(first.Z) > tolerance)
        {
            file.Notice(Invariant($"The mesh lies in the plane z = {first.Z}; z is dropped."));
        }

        foreach (ref Point point in points.AsSpan())
        {
            point = point with { Z = 0 };
        }
    }

    private static MeshGroup[] FacetGroups(MshContents file, MeshInput input, CoarseMesh mesh)
    {
        MshElements facets = file[mesh.Dimension == 3 ? MshShape.Triangle : MshShape.Line];
        int[] links = FacetSearch.Find(mesh, Array.ConvertAll([.. facets.Corners], input.NewNumber));
        var groups = new MshGroupMembers();
        foreach ((int first, int end, int owner) in facets.Runs)
        {
            foreach (int number in file.GroupsOf(facets.Dimension, owner))
            {
                groups.Of(number).AddRange(links[first..end].Where(link => link >= 0));
            }
        }

        NoteStrays(file, links.Count(-1), () => facets.Describe(Array.IndexOf(links, -1)));
        MshElements quadrilaterals = file[MshShape.Quadrilateral];
        NoteStrays(file, mesh.Dimension == 3 ? quadrilaterals.Count : 0, () => quadrilaterals.Describe(0));
        return groups.ToGroups(file, facets.Dimension);
    }

    private static void NoteStrays(MshContents file, int count, Func<string> first)
    {
        if (count > 0)
        {
            file.Notice(Invariant($"Elements that are no side of a cell are dropped: {count}, the first being {first()}."));
        }
    }

    private static void NoteLosses(MshContents file, CoarseMesh mesh)
    {
        int unused = file.Nodes.Points.Count - mesh.Points.Length;
        if (file.HasHigherOrder && file.Curves is null)
        {
            file.Notice("Higher-order elements give only their corners: curvature is dropped, and curved sides become straight.");
        }
        else if (unused > 0 && !file.HasHigherOrder)
        {
            file.Notice(Invariant($"Unused nodes, which belong to no cell, are dropped: {unused}."));
        }

        IEnumerable<(int Dimension, int Number)> lost = file.Groups
            .SelectMany(owner => owner.Value.Select(number => (owner.Key.Dimension, number)))
            .Union(file.GroupNames.Keys)
            .Except(mesh.CellGroups.Concat(mesh.FacetGroups).Select(group => (group.Dimension, group.Number)));
        foreach (var groups in lost.Order().GroupBy(group => group.Dimension))
        {
            IEnumerable<string> names = groups.Select(group => file.GroupNames.TryGetValue(group, out string? name)
                ? Invariant($"{group.Number} {MshScanner.Quoted(name)}") : Invariant($"{group.Number}"));
            string list = string.Join(", ", names);
            file.Notice(Invariant($"Groups of dimension {groups.Key} that hold no cells or facets are dropped: {list}."));
        }
    }

    private sealed class FileInput(MshContents file, MshCells cells, int dimension, Point[] points)
        : MeshInput(dimension, points, cells.Vertices)
    {
        public override Exception Error(string cause) => file.Error(cause);

        public override string NameCell(int cell) => cells.Describe(cell);

        protected override string NameGivenVertex(int given) => Invariant($"node {file.Nodes.TagOf(given)}");
    }
}

namespace DslMesh.Tool;

/// <summary>The elastic problem that the options describe.</summary>
internal static class ElasticProblems
{
    public static Elasticity Of(ElasticRequest request, Mesh mesh)
    {
        Check(request, mesh);
        return new Elasticity
        {
            Material = Problems.Rest(request.Materials) is { } rest ? MaterialOf(rest) : null,
            Materials = Problems.Grouped(request.Materials).ToDictionary(given => given.Group!, MaterialOf),
            Plane = request.Plane ?? Plane.Strain,
            Force = request.Force is { IsZero: false } force ? Field("--force", force) : null,
            Boundary =
            [
                .. request.Displacements.Select(given => Constant("--displace", given) is { } u
                    ? ElasticCondition.Displaced(given.Group!, u)
                    : ElasticCondition.Displaced(given.Group!, Field("--displace", given))),
                .. request.Supports.Select(given => ElasticCondition.Fixed(given.Group, given.Axis)),
                .. request.Tractions.Select(given => ElasticCondition.Traction(given.Group!, Field("--traction", given))),
                .. request.Pressures.Select(given => ElasticCondition.Pressure(given.Group!, given.Value.At)),
            ],
        };

        Point? Constant(string option, GroupData given) =>
            given.Values.All(value => value.Constant is not null) ? Field(option, given)(default) : null;

        Func<Point, Point> Field(string option, GroupData given) => given.Values switch
        {
            [var x, var y] when mesh.Dimension == 2 => p => new Point(x.At(p), y.At(p)),
            [var x, var y, var z] when mesh.Dimension == 3 => p => new Point(x.At(p), y.At(p), z.At(p)),
            _ => throw new ArgumentException(
                $"{option} {given.Text} has {given.Values.Length} components, but the mesh is {mesh.Dimension}D."),
        };
    }

    private static Material MaterialOf(GroupData given) => given.Values is [{ Constant: { } young }, { Constant: { } poisson }]
        ? new Material(young, poisson)
        : throw new UsageException($"--material {given.Text}: E and NU must be constant in a group, except for export.");

    private static void Check(ElasticRequest request, Mesh mesh)
    {
        if (mesh.Dimension == 3 && request.Plane is not null)
        {
            throw new ArgumentException("--plane belongs to 2D, but the mesh is 3D.");
        }

        GroupChecks.RefuseContradictions(mesh, ofCells: true, Settings("the material ", request.Materials));

        // A side that is held along one axis may carry a load along the others.
        GroupChecks.RefuseContradictions(mesh, ofCells: false,
        [
            .. Settings("the displacement ", request.Displacements),
            .. request.Supports.Where(given => given.Axis is null).Select(given => ((string?)given.Group, "--fix")),
            .. request.Tractions.Concat(request.Pressures).Select(given => (given.Group, "a load")),
        ]);
        GroupChecks.RefuseContradictions(mesh, ofCells: false, Settings("the traction ", request.Tractions));
        GroupChecks.RefuseContradictions(mesh, ofCells: false, Settings("the pressure ", request.Pressures));
        GroupChecks.RefuseInnerGroups(mesh, "--traction", request.Tractions);
        GroupChecks.RefuseInnerGroups(mesh, "--pressure", request.Pressures);

        static IEnumerable<(string?, string)> Settings(string name, GroupData[] data) =>
            data.Select(given => (given.Group, name + given.Text));
    }
}

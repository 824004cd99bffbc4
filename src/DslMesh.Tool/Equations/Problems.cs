namespace DslMesh.Tool;

/// <summary>The diffusion problem that the options describe.</summary>
internal static class Problems
{
    /// <param name="request">The options.</param>
    /// <param name="mesh">The mesh whose groups they name.</param>
    /// <param name="allowsForSource">Whether options without any data stand for a problem that may have a source.</param>
    public static Poisson Of(ProblemRequest request, Mesh mesh, bool allowsForSource = false)
    {
        request = request.On(mesh);
        Check(request, mesh);
        ILookup<bool, GroupData> byKind =
            Grouped(request.Coefficients).ToLookup(given => given.Values is [{ Constant: not null }]);
        var problem = new Poisson
        {
            Materials = byKind[true].ToDictionary(given => given.Group!, given => given.Value.Constant!.Value),
            DiffusionByGroup = byKind[false].ToDictionary(given => given.Group!, given => Tensor(given, mesh.Dimension)),
            SourceByGroup = Functions(request.Sources),
            ReactionByGroup = Functions(request.Reactions),
            Boundary =
                [.. request.Dirichlet.Select(Dirichlet), .. request.Robin.Select(Robin), .. request.Neumann.Select(Neumann)],
        };
        problem = Rest(request.Coefficients) switch
        {
            null => problem,
            { Values: [{ Constant: not null } a] } => problem with { Coefficient = a.At },
            var given => problem with { Diffusion = Tensor(given, mesh.Dimension) },
        };
        problem = Rest(request.Reactions) is { IsZero: false } c ? problem with { Reaction = c.Value.At } : problem;

        // A source gives right angles a logarithm.
        return Rest(request.Sources) is { IsZero: false } f ? problem with { Source = f.Value.At }
            : allowsForSource && request is { HasData: false, Sources: [] } ? problem with { Source = _ => 1 }
            : problem;
    }

    public static GroupData? Rest(GroupData[] data) => Array.Find(data, given => given.Group is null);

    public static IEnumerable<GroupData> Grouped(GroupData[] data) =>
        data.Where(given => given.Group is not null).DistinctBy(given => given.Group);

    private static void Check(ProblemRequest request, Mesh mesh)
    {
        GroupChecks.RefuseContradictions(mesh, ofCells: true, Settings("a = ", request.Coefficients));
        GroupChecks.RefuseContradictions(mesh, ofCells: true, Settings("c = ", request.Reactions));
        GroupChecks.RefuseContradictions(mesh, ofCells: true, Settings("f = ", request.Sources));
        GroupChecks.RefuseContradictions(mesh, ofCells: false,
        [
            .. Settings("u = ", request.Dirichlet),
            .. Settings("the Robin condition ", request.Robin),
            .. request.Neumann.Select(given => (given.Group, given.IsZero ? "no flux" : $"the flux {given.Text}")),
        ]);
        GroupChecks.RefuseInnerGroups(mesh, "--neumann", request.Neumann);
        GroupChecks.RefuseInnerGroups(mesh, "--robin", request.Robin);

        static IEnumerable<(string?, string)> Settings(string name, GroupData[] data) =>
            data.Select(given => (given.Group, name + given.Text));
    }

    /// <summary>None if all are 0 and so is the rest, since the solver then need not integrate them.</summary>
    private static Dictionary<string, Func<Point, double>> Functions(GroupData[] data) =>
        data.All(given => given.IsZero) ? [] : Grouped(data).ToDictionary(given => given.Group!, given => given.Value.At);

    private static Func<Point, SymmetricTensor> Tensor(GroupData given, int dimension) =>
        (dimension, Array.ConvertAll(given.Values, value => value.At)) switch
        {
            (_, [var a]) => p => a(p),
            (2, [var xx, var yy]) => p => new SymmetricTensor(xx: xx(p), yy: yy(p)),
            (2, [var xx, var yy, var xy]) => p => new SymmetricTensor(xx: xx(p), yy: yy(p), xy: xy(p)),
            (3, [var xx, var yy, var zz]) => p => new SymmetricTensor(xx: xx(p), yy: yy(p), zz: zz(p)),
            (3, [var xx, var yy, var zz, var xy, var xz, var yz]) =>
                p => new SymmetricTensor(xx(p), yy(p), zz(p), xy(p), xz(p), yz(p)),
            _ => throw new ArgumentException(
                $"--coefficient {given.Text} has {given.Values.Length} entries, but the mesh is {dimension}D. Give "
                + (dimension == 2 ? "(XX,YY) or (XX,YY,XY)." : "(XX,YY,ZZ) or (XX,YY,ZZ,XY,XZ,YZ).")),
        };

    private static BoundaryCondition Dirichlet(GroupData given) => given.Value.Constant is { } value
        ? BoundaryCondition.Dirichlet(given.Group!, value)
        : BoundaryCondition.Dirichlet(given.Group!, given.Value.At);

    private static BoundaryCondition Neumann(GroupData given) => given.Value.Constant is { } flux
        ? BoundaryCondition.Neumann(given.Group!, flux)
        : BoundaryCondition.Neumann(given.Group!, given.Value.At);

    private static BoundaryCondition Robin(GroupData given) => given.Values is [{ Constant: { } h }, { Constant: { } ambient }]
        ? BoundaryCondition.Robin(given.Group!, h, ambient)
        : BoundaryCondition.Robin(given.Group!, given.Values[0].At, given.Values[1].At);
}

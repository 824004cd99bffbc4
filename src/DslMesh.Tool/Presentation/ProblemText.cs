namespace DslMesh.Tool;

/// <summary>The problem of a request, in one line.</summary>
internal static class ProblemText
{
    public static string Of(Request request, Mesh coarse) => request switch
    {
        { Exact: { } u } => $"for u = {u}",
        { Problem.Elastic: { } body } => string.Join("; ", Elastic(body, coarse)) + ".",
        _ => string.Join("; ", Diffusion(request.Problem, request.Solves, coarse)) + ".",
    };

    private static IEnumerable<string> Elastic(ElasticRequest problem, Mesh coarse) =>
    [
        $"−∇·σ = {problem.Force?.Text ?? "0"}" + (problem.Plane == Plane.Stress ? " in plane stress" : ""),
        .. problem.Materials.Select(given => $"(E, ν) = {given.Text}" + (given.Group is null ? "" : $" in “{given.Group}”")),
        .. problem.Supports.Select(
            given => $"“{given.Group}” fixed" + (given.Axis is { } axis ? $" along {"xyz"[(int)axis]}" : "")),
        .. problem.Displacements.Select(given => $"u = {given.Text} on “{given.Group}”"),
        .. problem.Tractions.Select(given => $"σn = {given.Text} on “{given.Group}”"),
        .. problem.Pressures.Select(given => $"the pressure {given.Text} on “{given.Group}”"),
        .. OnTheRest(
            "the rest of the boundary free",
            [.. problem.Supports.Select(given => given.Group), .. problem.OnFacets.Select(given => given.Group!)], coarse),
    ];

    private static IEnumerable<string> Diffusion(ProblemRequest problem, bool solves, Mesh coarse) =>
    [
        $"−∇·(A∇u){(problem.Reactions.Length > 0 ? " + c u" : "")} = f",
        .. InCells("A", problem.Coefficients, "1", coarse),
        .. problem.Reactions.Length > 0 ? InCells("c", problem.Reactions, "0", coarse) : [],
        .. solves || problem.HasData ? InCells("f", problem.Sources, "0", coarse) : [],
        .. problem.Dirichlet.Select(given => $"u = {given.Text} on “{given.Group}”"),
        .. problem.Robin.Select(given => $"A∇u·n = H (T − u) with (H, T) = {given.Text} on “{given.Group}”"),
        .. problem.Neumann.Select(
            given => given.IsZero ? $"no flux through “{given.Group}”" : $"A∇u·n = {given.Text} on “{given.Group}”"),
        .. OnTheRest(
            (solves ? "u = 0" : "u given")
                + (problem.Dirichlet.Length + problem.Neumann.Length + problem.Robin.Length > 0 ? " on the rest of" : " on")
                + " the boundary",
            problem.Dirichlet.Concat(problem.Robin).Concat(problem.Neumann).Select(given => given.Group!), coarse),
    ];

    /// <summary>A default that holds nowhere would make the reader look for a forgotten side.</summary>
    private static IEnumerable<string> OnTheRest(string text, IEnumerable<string> keys, Mesh coarse)
    {
        IEnumerable<int> named = keys.SelectMany(key => MeshGroups.Find(coarse, key, ofCells: false)).SelectMany(coarse.SidesIn);
        return Sides.OnBoundary(coarse).Except(named).Any() ? [text] : [];
    }

    private static IEnumerable<string> InCells(string name, GroupData[] data, string byDefault, Mesh coarse)
    {
        GroupData[] grouped = [.. Problems.Grouped(data)];
        int covered = grouped.SelectMany(given => MeshGroups.Find(coarse, given.Group!, ofCells: true))
            .SelectMany(coarse.CellsIn).Distinct().Count();
        string rest = $"{name} = {Problems.Rest(data)?.Text ?? byDefault}{(grouped is [] ? "" : " elsewhere")}";
        IEnumerable<string> inGroups = grouped.Select(given => $"{name} = {given.Text} in “{given.Group}”");
        return covered < coarse.CellCount ? inGroups.Append(rest) : inGroups;
    }
}

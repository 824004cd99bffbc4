namespace DslMesh.Tool;

/// <summary>The problem of a request, in one line.</summary>
internal static class ProblemText
{
    public static string Of(Request request) => request.Exact is { } u
        ? $"for u = {u}"
        : string.Join("; ", request.Problem.Elastic is { } body ? Elastic(body) : Diffusion(request.Problem, request.Solves))
            + ".";

    private static IEnumerable<string> Elastic(ElasticRequest problem) =>
    [
        $"−∇·σ = {problem.Force?.Text ?? "0"}" + (problem.Plane == Plane.Stress ? " in plane stress" : ""),
        .. problem.Materials.Select(given => $"(E, ν) = {given.Text}" + (given.Group is null ? "" : $" in “{given.Group}”")),
        .. problem.Supports.Select(
            given => $"“{given.Group}” fixed" + (given.Axis is { } axis ? $" along {"xyz"[(int)axis]}" : "")),
        .. problem.Displacements.Select(given => $"u = {given.Text} on “{given.Group}”"),
        .. problem.Tractions.Select(given => $"σn = {given.Text} on “{given.Group}”"),
        .. problem.Pressures.Select(given => $"the pressure {given.Text} on “{given.Group}”"),
        "the rest of the boundary free",
    ];

    private static IEnumerable<string> Diffusion(ProblemRequest problem, bool solves) =>
    [
        $"−∇·(A∇u){(problem.Reactions.Length > 0 ? " + c u" : "")} = f",
        .. InCells("A", problem.Coefficients, "1"),
        .. problem.Reactions.Length > 0 ? InCells("c", problem.Reactions, "0") : [],
        .. solves || problem.HasData ? InCells("f", problem.Sources, "0") : [],
        .. problem.Dirichlet.Select(given => $"u = {given.Text} on “{given.Group}”"),
        .. problem.Robin.Select(given => $"A∇u·n = H (T − u) with (H, T) = {given.Text} on “{given.Group}”"),
        .. problem.Neumann.Select(
            given => given.IsZero ? $"no flux through “{given.Group}”" : $"A∇u·n = {given.Text} on “{given.Group}”"),
        (solves ? "u = 0" : "u given")
            + (problem.Dirichlet.Length + problem.Neumann.Length + problem.Robin.Length > 0 ? " on the rest of" : " on")
            + " the boundary",
    ];

    private static IEnumerable<string> InCells(string name, GroupData[] data, string byDefault) =>
    [
        .. Problems.Grouped(data).Select(given => $"{name} = {given.Text} in “{given.Group}”"),
        $"{name} = {Problems.Rest(data)?.Text ?? byDefault}{(Problems.Grouped(data).Any() ? " elsewhere" : "")}",
    ];
}

namespace DslMesh.Tool;

/// <summary>What a user should know of a run that succeeds.</summary>
internal static class Notices
{
    /// <summary>A key that is the name of one group and the number of another.</summary>
    public static IEnumerable<string> OnGroups(ProblemRequest problem, Mesh mesh) =>
        from use in problem.CellKeys.Select(key => (Key: key, Groups: mesh.CellGroups))
            .Concat(problem.FacetKeys.Select(key => (Key: key, Groups: mesh.FacetGroups))).Distinct()
        let named = use.Groups.FirstOrDefault(known => known.Name == use.Key)
        let numbered = use.Groups.FirstOrDefault(known => $"{known.Number}" == use.Key && known.Name != use.Key)
        where named is not null && numbered is not null
        select $"'{use.Key}' is taken as the name of the group {named}, though it is also the number of the group {numbered}. "
            + "For that one, give its name, or rename either.";

    public static IEnumerable<string> OnProblem(
        Request request, Equation equation, Mesh coarse, IReadOnlyList<SingularEdge> edges)
    {
        foreach (IGrouping<bool, SingularEdge> kind in edges.GroupBy(edge => edge.IsReentrant))
        {
            SingularEdge strongest = kind.First();
            yield return $"The mesh has {Words.Count(kind.Count(), kind.Key ? "re-entrant edge" : "singular edge")}"
                + (kind.Key ? "" : " where the material or the boundary condition changes")
                + (strongest.Start == strongest.End
                    ? $". The strongest, a closed curve through {Words.Of(strongest.Start, coarse)}"
                    : $". The strongest, from {Words.Of(strongest.Start, coarse)} to {Words.Of(strongest.End, coarse)}")
                + ", has the exponent "
                + $"{Words.Of(strongest.Gamma)}."
                + (request.Isotropic ? " With --isotropic, the rate in the number of cells cannot pass that." : "");
        }

        if (request.Problem.Dirichlet.Any(given => given.Value.Constant != 0))
        {
            if (equation.FindJump(coarse) is { } jump)
            {
                yield return $"The boundary values jump at {Words.Of(jump, coarse)}, so the true energy is infinite "
                    + "and the error estimate does not fall. A boundary that no option names has u = 0; --neumann frees it.";
            }
        }
        else if (request.Solves && !request.Problem.HasData)
        {
            yield return request.Problem.Elastic is null
                ? "The source and all boundary values are 0, so u = 0. Give --source, --dirichlet, --neumann GROUP=G or --robin."
                : "There is no load, so u = 0. Give --traction, --pressure, --force or --displace.";
        }
    }

    /// <summary>The list of singular points does not show these.</summary>
    public static IEnumerable<string> OnLines(IEnumerable<IDecomposition> u, Mesh coarse) =>
        from term in u.SelectMany(component => component.Terms)
        where term.Axis is not null
        group term.Gamma by (term.Center, Axis: term.Axis!.Value) into line
        select $"u is singular along the line through {Words.Of(line.Key.Center, coarse)} in the direction "
            + $"{Words.Of(line.Key.Axis, coarse)}, with the exponent {Words.Of(line.Min())}.";

    public static IEnumerable<string> OnDepth(Mesh mesh, MeshStatistics statistics, SingularPoint[] points, Solution? solution)
    {
        if (Array.FindAll(points, point => point.IsStopped) is [var first, .. var others])
        {
            string places = Words.Of(first.Corner.Position, mesh)
                + (others.Length > 0 ? $" and {Words.Count(others.Length, "other point")}" : "");
            yield return $"Refinement stopped at {places}, at the cell size {Words.Of(first.SmallestCell, 2)}: "
                + "smaller cells would collapse in the file's coordinates. "
                + (solution?.Final.Cells > mesh.CellCount
                    ? $"The solve went deeper, to {Words.Count(solution.Final.Cells, "cell")}; "
                        + "the energy, the estimate and the values in the file come from it."
                    : "A point at the origin has no such limit.");
        }

        if (statistics.DeepestLevel >= (MeshLimits.MaxHalvings - 2) * mesh.Dimension)
        {
            yield return "Refinement stopped at the depth limit: "
                + $"a cell may be as small as 2^-{MeshLimits.MaxHalvings} of its coarse cell.";
        }
    }
}

namespace DslMesh;

/// <summary>Tells whether a singular line of u matters to a solution.</summary>
internal static class SolutionLines
{
    /// <summary>Whether a line comes nearer to a node of some cell than that cell is wide.</summary>
    public static bool Meets(ImportedSolution solution, Point center, Point axis)
    {
        foreach (SolutionGrid grid in solution.Grids)
        {
            foreach (CellBlock block in grid.Blocks)
            {
                for (int cell = 0; cell < block.Count; cell++)
                {
                    Point first = Point.Cross(grid.Points[block[cell][0]] - center, axis);
                    foreach (int node in block[cell])
                    {
                        Point other = Point.Cross(grid.Points[node] - center, axis);
                        if (Math.Min(first.Length, other.Length) < (other - first).Length)
                        {
                            return true;
                        }
                    }
                }
            }
        }

        return false;
    }
}

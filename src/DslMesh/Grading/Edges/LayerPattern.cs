namespace DslMesh;

/// <summary>
/// How a tetrahedron v₀ … v₃ is cut, with its vertices on the singular set first. In the coordinates tₖ = λₖ + … + λ₃ it is
/// 1 ≥ t₁ ≥ t₂ ≥ t₃ ≥ 0. The levels cut that into boxes, and each box into the six paths along its sides. A path has one side in
/// each of three fixed directions, so no angle nears π, however thin the box. The cuts of a face depend on its own vertices only.
/// </summary>
internal sealed class LayerPattern
{
    private static readonly int[][] Paths = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

    private readonly LayerGrid grid;
    private readonly Touch touch;
    private readonly Dictionary<(double, double, double, double), int> numbers = [];

    public LayerPattern(LayerGrid grid, Touch touch)
    {
        (this.grid, this.touch) = (grid, touch);
        int[][] steps = Steps(grid, touch);
        foreach (int i in steps[0])
        {
            foreach (int j in steps[1].TakeWhile(j => j <= i))
            {
                foreach (int k in steps[2].TakeWhile(k => k <= j))
                {
                    AddBox(i, j, k);
                }
            }
        }

        Sides = [.. Enumerable.Range(0, 4).Select(InSide)];
    }

    /// <summary>Barycentric coordinates. Two cells that share a point compute the same bits for it.</summary>
    public List<double[]> Points { get; } = [];

    /// <summary>Four points for each cell.</summary>
    public List<int> Cells { get; } = [];

    /// <summary>For the side opposite each vertex, the places in <see cref="Cells"/> of the points opposite its facets.</summary>
    public int[][] Sides { get; }

    /// <summary>The number of cells, without making them.</summary>
    public static long Count(LayerGrid grid, Touch touch)
    {
        (int[][] steps, long count) = (Steps(grid, touch), 0);
        foreach (int j in steps[1])
        {
            (long above, long below) = (steps[0].Count(i => i > j), steps[2].Count(k => k < j));
            (int atFirst, int atLast) = (steps[0].Contains(j) ? 1 : 0, steps[2].Contains(j) ? 1 : 0);
            count += 6 * above * below + 3 * (above * atLast + atFirst * below) + atFirst * atLast;
        }

        return count;
    }

    /// <summary>The steps that each coordinate takes.</summary>
    private static int[][] Steps(LayerGrid grid, Touch touch)
    {
        int[] all = [.. Enumerable.Range(0, grid.Steps)], around = Changes(grid.Around);
        return touch switch
        {
            Touch.None => [around, around, around],
            Touch.Vertex => [all, around, around],
            Touch.Edge => [Changes(grid.Along), all, around],
            _ => [all, all, around],
        };

        int[] Changes(int[] values) => Array.FindAll(all, step => values[step + 1] != values[step]);
    }

    private static double Share(int parts, int of) => parts == 0 ? 0 : (double)parts / of;

    private void AddBox(int i, int j, int k)
    {
        Span<int> at = stackalloc int[3];
        foreach (int[] path in Paths)
        {
            if ((i > j || path.IndexOf(0) < path.IndexOf(1)) && (j > k || path.IndexOf(1) < path.IndexOf(2)))
            {
                (at[0], at[1], at[2]) = (i, j, k);
                Cells.Add(Number(i, j, k));
                foreach (int axis in path)
                {
                    at[axis]++;
                    Cells.Add(Number(at[0], at[1], at[2]));
                }
            }
        }
    }

    private int Number(int i, int j, int k)
    {
        (double[] levels, int a, int b, int c) = (grid.Levels, grid.Around[i], grid.Around[j], grid.Around[k]);
        (double t, double u, int all) =
            (levels[touch == Touch.Edge ? Math.Max(j, grid.Along[i]) : i], levels[j], grid.Around[^1]);
        (double, double, double, double) point = touch switch
        {
            Touch.None => (Share(all - a, all), Share(a - b, all), Share(b - c, all), Share(c, all)),
            Touch.Vertex => (1 - t, t * Share(a - b, a), t * Share(b - c, a), t * Share(c, a)),
            _ => (1 - t, t - u, u * Share(b - c, b), u * Share(c, b)),
        };
        if (numbers.TryAdd(point, Points.Count))
        {
            Points.Add([point.Item1, point.Item2, point.Item3, point.Item4]);
        }

        return numbers[point];
    }

    private int[] InSide(int side)
    {
        List<int> places = [];
        for (int first = 0; first < Cells.Count; first += 4)
        {
            (int off, int count) = (0, 0);
            for (int at = first; at < first + 4; at++)
            {
                (off, count) = Points[Cells[at]][side] != 0 ? (at, count + 1) : (off, count);
            }

            if (count == 1)
            {
                places.Add(off);
            }
        }

        return [.. places];
    }
}

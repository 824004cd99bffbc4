namespace DslMesh;

/// <summary>The layers of each part of a separated <see cref="SingularSet"/>.</summary>
internal sealed class LayerPlan
{
    /// <summary>Each degree lessens the error in a layer by about this over the divisions, and at least by the second.</summary>
    private const double GainOfDegree = 0.6, LeastGain = 0.55;

    /// <summary>With a smaller volume, as a part of the cube of its length, a cell would soon pass as flat in a file.</summary>
    private const double LeastDeterminant = 3e-12;

    /// <summary>A cell is at least this part of its coordinates across, so that rounding keeps its shape.</summary>
    private const double LeastThickness = 1e-12;

    private readonly LayerGrid plain;
    private readonly LayerGrid[] grids;

    /// <param name="set">The set, in the mesh to be cut.</param>
    /// <param name="degree">The degree of the elements.</param>
    /// <param name="divisions">The parts into which each edge away from the set is cut.</param>
    /// <param name="remainder">What the innermost layer may leave of the error that it has without layers.</param>
    /// <param name="smallestCell">The least thickness at each place, or null.</param>
    public LayerPlan(SingularSet set, int degree, int divisions, double remainder, Func<Point, double>? smallestCell)
    {
        (Set, Degree, plain) = (set, degree, LayerGrid.Plain(divisions));
        double[] floors = new double[set.Gammas.Length];
        List<double> openings = [];
        long[,] counts = new long[floors.Length + 1, (int)Touch.Mixed];
        for (int cell = 0; cell < set.Mesh.CellCount; cell++)
        {
            Touch touch = set.TouchOf(cell, out int part);
            counts[part + 1, (int)touch]++;
            if (part >= 0)
            {
                floors[part] = Math.Max(floors[part], Floor(cell, touch, divisions, smallestCell));
                openings.AddRange(touch == Touch.Vertex ? [] : [Opening(cell)]);
            }
        }

        // The wide ones count most, as their errors do.
        double opening = Math.Pow(openings.Select(angle => Math.Pow(angle, 4)).DefaultIfEmpty().Average(), 0.25);
        double[] wanted = Array.ConvertAll(set.Gammas, gamma => Math.Pow(remainder, 1 / gamma));
        grids = [.. set.Gammas.Select((gamma, part) =>
            new LayerGrid(divisions, Power(gamma), Math.Max(wanted[part], floors[part]), opening))];
        Shortfall = set.Gammas.Select((gamma, part) => Math.Pow(floors[part], gamma) / remainder).Append(1).Max();
        UnresolvedShare = set.Gammas
            .Select(
                (gamma, part) => floors[part] > wanted[part] ? Math.Pow(floors[part] / (degree * degree), 2 * gamma) : 0).Max();
        IsPossible = floors.All(floor => floor < 0.1 / divisions);
        for (int part = -1; part < grids.Length; part++)
        {
            for (Touch touch = 0; touch < Touch.Mixed; touch++)
            {
                long count = counts[part + 1, (int)touch];
                CellCount += count == 0 ? 0 : count * LayerPattern.Count(GridOf(part), touch);
            }
        }

        // γ/(p + 1) evens out the errors along an edge. Most blocks touch it at one vertex, and there they fall faster.
        double Power(double gamma) => Math.Min(0.75, (divisions == 1 ? 1 : 1.2) * gamma / (degree + 1));
    }

    public SingularSet Set { get; }

    public int Degree { get; }

    public int Divisions => plain.Steps;

    public long CellCount { get; }

    /// <summary>The most layers of any part.</summary>
    public int Layers => grids.Max(grid => grid.Steps);

    /// <summary>How many times its due error the innermost layer has, because it can be no thinner; at least 1.</summary>
    public double Shortfall { get; }

    /// <summary>About the share of the energy that the innermost layer misses where it can be no thinner; else 0.</summary>
    public double UnresolvedShare { get; }

    /// <summary>Whether the cells at the set are large enough, beside their coordinates, to be cut at all.</summary>
    public bool IsPossible { get; }

    /// <summary>The remainder at which the innermost layer has the error of the others.</summary>
    public static double Balanced(int degree, int divisions) =>
        Math.Pow(Math.Min(LeastGain, GainOfDegree / divisions), degree + 1);

    /// <summary>That of a part, or for −1 that of the other cells.</summary>
    public LayerGrid GridOf(int part) => part < 0 ? plain : grids[part];

    /// <summary>The dihedral angle of a cell at its singular edge.</summary>
    private double Opening(int cell)
    {
        Simplex normals = Set.Mesh.CornersFrom(cell, Set.Mesh.OriginOf(cell)).BarycentricGradients(3);
        int[] sides = [.. Enumerable.Range(0, 4).Where(corner => Set.PartOf(Set.Mesh.Cells[4 * cell + corner]) < 0)];
        return Math.Acos(Math.Clamp(-Point.Dot(normals[sides[0]].Unit, normals[sides[1]].Unit), -1, 1));
    }

    /// <summary>The lowest level that a cell allows.</summary>
    private double Floor(int cell, Touch touch, int divisions, Func<Point, double>? smallestCell)
    {
        Point origin = Set.Mesh.OriginOf(cell);
        Simplex corners = Set.Mesh.CornersFrom(cell, origin);
        Point place = origin + corners.Barycentre(3);
        double thickness = Math.Max(LeastThickness * place.MaxNorm, GreedySettings.SmallestAt(smallestCell, place));
        double determinant = 6 * Math.Abs(corners.Normalised(3).SignedVolume(3));
        return Math.Max(
            2 * thickness / CellShape.Height(corners, 3),
            touch == Touch.Vertex ? 1e-30 : Math.Sqrt(LeastDeterminant / determinant) / divisions);
    }
}

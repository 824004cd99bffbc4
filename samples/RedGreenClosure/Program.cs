// How far does the closure of red-green refinement spread, and what do its well-shaped cells gain?
using DslMesh;
using static System.FormattableString;
using static System.Math;

const double Gamma = 2.0 / 3;

Console.WriteLine("The paper's rule on the L-shape\ndegree  delta    marked     cells  added per mark");
foreach ((int degree, double delta) in ((int, double)[])[(1, 0.1), (1, 0.03), (1, 0.01), (4, 0.1), (4, 0.03), (4, 0.01)])
{
    (int marked, int added) = Count(PaperRounds(degree, delta));
    Console.WriteLine(Invariant($"{degree,6} {delta,6} {marked,9} {added + 6,9} {(double)added / marked,15:F1}"));
}

// One mark a round, on the cell that holds a point: every generation must build a whole ring of cells around it.
Console.WriteLine("\nOne cell a round, toward the worst of 100 points\nrounds  added per mark");
var random = new Random(1);
Point[] targets = [.. Enumerable.Range(0, 100).Select(_ => new Point(-random.NextDouble(), 2 * random.NextDouble() - 1))];
foreach (int rounds in (int[])[5, 10, 20, 40])
{
    double worst =
        targets.Select(target => Count(Enumerable.Repeat<Func<RedCell, bool>>(cell => Distance(cell, target) == 0, rounds)))
        .Max(count => (double)count.Added / count.Marked);
    Console.WriteLine(Invariant($"{rounds,6} {worst,15:F1}"));
}

Console.WriteLine("\n|u - I u|_1 * sqrt(cells) at degree 1, with 20,000 cells\ncoarse L-shape      bisection  red-green");
var u = new Reentrant();
(string, Mesh)[] starts = [("right triangles  ", Domains.LShape()), ("triangles by Gmsh", WellShaped())];
foreach ((string name, Mesh coarse) in starts)
{
    (Mesh bisected, Mesh red) = (Grading.ToCellCount(coarse, u, 1, 20_000), RedGreen.ToCellCount(coarse, u, 1, 20_000));
    Console.WriteLine(Invariant($"{name} {Constant(bisected),11:F2} {Constant(red),10:F2}"));
}

double Constant(Mesh mesh) => new LagrangeSpace(mesh, 1).Interpolate(u).ErrorTo(u).H1Seminorm * Sqrt(mesh.CellCount);

static (int Marked, int Added) Count(IEnumerable<Func<RedCell, bool>> rounds)
{
    int marked = 0;
    Mesh mesh = RedGreen.Refine(
        Domains.LShape(), rounds.Select(Func<RedCell, bool> (isMarked) => cell => isMarked(cell) && ++marked > 0));
    return (marked, mesh.CellCount - Domains.LShape().CellCount);
}

static IEnumerable<Func<RedCell, bool>> PaperRounds(int p, double delta)
{
    for (double size = Sqrt(0.5); size > delta; size /= 2)
    {
        yield return cell => cell.Size > delta;
    }

    int k = (int)Ceiling(-Log2(delta) * (p + 1) / Gamma) - 1;
    for (int ring = 1; ring < 2 * (k + 1); ring++)
    {
        (double radius, double size) = (Pow(2, -ring / 2.0), delta * Pow(2, ring * (Gamma - p - 1) / (2 * p + 2)));
        yield return cell => cell.Size > size && Distance(cell, default) <= radius * (1 + 1e-12);
    }
}

static double Distance(RedCell cell, Point point)
{
    (Point a, Point b, Point c) = (cell.A - point, cell.B - point, cell.C - point);
    bool isInside = Cross(a, b) * Cross(b, c) > 0 && Cross(b, c) * Cross(c, a) > 0;
    return isInside ? 0 : Min(ToSegment(a, b), Min(ToSegment(b, c), ToSegment(c, a)));

    static double Cross(Point p, Point q) => p.X * q.Y - p.Y * q.X;

    static double ToSegment(Point p, Point q) =>
        (p + Clamp(-(p.X * (q - p).X + p.Y * (q - p).Y) / Pow((q - p).Length, 2), 0, 1) * (q - p)).Length;
}

// Gmsh's mesh of the L-shape at the size 0.5, rounded.
static Mesh WellShaped() => Mesh.Create(
    2,
    [
        0, 0, 1, 0, 1, 1, -1, 1, -1, -1, 0, -1, 0.5, 0, 1, 0.5, 0.5, 1, 0, 1, -0.5, 1, -1, 0.5, -1, 0, -1, -0.5, -0.5, -1, 0,
        -0.5, -0.57, 0.25, 0.25, 0.57, -0.43, -0.25, -0.23, 0.58, 0.67, 0.37, -0.63, -0.67, -0.63, 0.63, -0.29, -0.71, 0.71,
        0.71,
    ],
    [
        12, 13, 18, 0, 6, 17, 16, 0, 19, 0, 17, 19, 16, 12, 18, 0, 16, 18, 17, 6, 20, 18, 13, 21, 15, 0, 18, 11, 12, 16, 8, 9,
        17, 6, 1, 20, 4, 14, 21, 13, 4, 21, 1, 7, 20, 9, 10, 19, 17, 9, 19, 10, 3, 22, 3, 11, 22, 15, 18, 23, 8, 17, 24, 19,
        10, 22, 11, 16, 22, 18, 21, 23, 17, 20, 24, 14, 5, 23, 7, 2, 24, 5, 15, 23, 2, 8, 24, 16, 19, 22, 21, 14, 23, 20, 7,
        24,
    ]);

/// <summary>The leading term at the re-entrant corner.</summary>
[Decomposition]
internal sealed partial class Reentrant
{
    [Singular]
    private static double Term(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);
}

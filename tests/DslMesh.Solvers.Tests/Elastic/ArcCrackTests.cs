namespace DslMesh.Solvers.Tests;

/// <summary>A crack along the unit circle from −α to α, in a plane under the tension 1 in all directions.</summary>
public class ArcCrackTests
{
    private const int Sectors = 12, CrackedSectors = 3;
    private const double Alpha = PI * CrackedSectors / Sectors;

    [Theory]
    [Trait("Category", "Sweep")]
    [InlineData(false)]
    [InlineData(true)]
    public void CurvedBanksGiveTheFactorsOfTheClosedForm(bool loadsBanks)
    {
        // A pressure on the banks differs from that tension by a uniform stress.
        var plate = new Elasticity
        {
            Material = new(1, 0.3),
            Boundary =
            [
                ElasticCondition.Fixed(p => p.Y == 0, Axis.Y),
                loadsBanks ? ElasticCondition.Pressure("banks", 1) : ElasticCondition.Pressure(p => p.Y > 0 && p.Length > 2, -1),
            ],
        };
        CornerReadings tip = plate.SolveTo(UpperHalf(), 1e-4).Corners.Single(corner => corner.KI is not null);
        double k = Sqrt(PI * Sin(Alpha)) / (1 + Pow(Sin(Alpha / 2), 2));
        Assert.Equal(k * Cos(Alpha / 2), tip.KI!.Value, 1e-4 * k);
        Assert.Equal(k * Sin(Alpha / 2), Abs(tip.KII!.Value), 1e-4 * k);
    }

    /// <summary>Rings around the origin, out to a radius of about 1000.</summary>
    private static Mesh UpperHalf()
    {
        double[] radii = [0.5, 0.75, 1, 1.3, .. Enumerable.Range(1, 13).Select(ring => Pow(1.7, ring))];
        (Dictionary<(int, int, bool), int> numbers, List<double> points, List<int> cells) = ([], [0, 0], []);
        for (int ray = 0; ray < Sectors; ray++)
        {
            cells.AddRange([0, At(0, ray, false), At(0, ray + 1, false)]);
            for (int ring = 0; ring + 1 < radii.Length; ring++)
            {
                (int first, int opposite) = (At(ring, ray, true), At(ring + 1, ray + 1, false));
                cells.AddRange([first, At(ring + 1, ray, false), opposite, first, opposite, At(ring, ray + 1, true)]);
            }
        }

        return Mesh.Create(2, [.. points], [.. cells]).WithBoundaryGroup(1, "banks", p => p.Y > 0 && p.Length < 2)
            .WithRound("banks");

        int At(int ring, int ray, bool isOuterBank)
        {
            (int, int, bool) key = (ring, ray, isOuterBank && radii[ring] == 1 && ray < CrackedSectors);
            if (numbers.TryAdd(key, points.Count / 2))
            {
                (double sin, double cos) = double.SinCosPi((double)ray / Sectors);
                points.AddRange([radii[ring] * cos, radii[ring] * sin]);
            }

            return numbers[key];
        }
    }
}

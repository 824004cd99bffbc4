using static System.Math;

namespace DslMesh.Tests.Declarations;

internal static partial class Gallery
{
    [Decomposition]
    public sealed partial class Cuts(Frame tip)
    {
        private Frame Place => tip;

        [Singular(Cut = -PI / 4)]
        private static double Corner(double r, double theta) => Pow(r, 2.0 / 3) * Sin(2 * theta / 3);

        [Singular(At = [0.2, 0.1], Direction = 1, Cut = -PI)]
        private static double Pieces(double r, double theta, double nx) =>
            r * nx * (theta < 0 ? Sin(theta) : theta * theta) * Cos(PI * Floor(theta / PI));

        [Singular(Frame = nameof(Place), Cut = 1)]
        private static double Moved(double r, double theta) => Sqrt(r) * theta;
    }

    [Decomposition(Dimension = 3)]
    public sealed partial class CutInSpace
    {
        [Singular(Axis = [1, 2, 3], Meridian = [1, 0, 0], Cut = -2)]
        private static double Tip(double r, double theta, double phi) => Sqrt(r) * Pow(Sin(phi), 2) * Sin(2 * theta);
    }

    [Decomposition]
    public sealed partial class Waves(double epsilon)
    {
        [Singular]
        private double Plain(double r, double theta) => Sqrt(r) * Cos(epsilon * Log(r)) * Sin(theta / 2);

        [Singular(At = [0.1, 0.3])]
        private static double Shifted(double r, double theta, double x) =>
            (Pow(r, 0.7) * Sin((theta / 2) - (0.3 * Log(r / 2)) + x) * Cutoff.Smooth(r, 0.3, 0.9))
            + (r * Pow(Cos(2 * Log10(r)), 2));

        [Singular(At = [-0.2, 0.1])]
        private static double Pieces(double r, double theta) =>
            Sqrt(r) * Log(r) * (theta < PI ? Cos(Log(r) + theta) : -Cos(-Log(r) + theta - PI));
    }
}

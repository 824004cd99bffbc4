namespace DslMesh;

/// <summary>The symmetric rule of degree 5 with fourteen points, where a product of Gauss rules has 27.</summary>
internal static class TetrahedronRule
{
    public const int Degree = 5;

    public static SimplexRule Symmetric { get; } = Make();

    private static SimplexRule Make()
    {
        // The six numbers solve the equations of the six symmetric polynomials up to that degree.
        const double A = 0.3108859192633006, B = 0.09273525031089122, C = 0.04550370412564965;
        const double U = 0.11268792571801585, V = 0.07349304311636196, W = 0.042546020777081466;
        const double P = 1 - 3 * A, Q = 1 - 3 * B, R = 0.5 - C;
        return new SimplexRule(
            3,
            [
                P, A, A, A, A, P, A, A, A, A, P, A, A, A, A, P,
                Q, B, B, B, B, Q, B, B, B, B, Q, B, B, B, B, Q,
                R, R, C, C, R, C, R, C, R, C, C, R, C, R, R, C, C, R, C, R, C, C, R, R,
            ],
            [U, U, U, U, V, V, V, V, W, W, W, W, W, W]);
    }
}

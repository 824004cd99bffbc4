/* Reads rows "names_bank x inside", and prints u, grad_u and f of exact.h for each. It is C99 and C++, as that must be. */
#include <stdio.h>
#include "exact.h"
#include "exact.h"

#if COMPONENTS == 1
#define VALUES(function, result, ...) (result)[0] = function(__VA_ARGS__)
#else
#define VALUES(function, result, ...) function(__VA_ARGS__, result)
#endif

int main(void)
{
    double row[1 + 2 * DIMENSION], results[COMPONENTS * (DIMENSION + 2)];
    double *x = row + 1, *gradient = results + COMPONENTS, *source = gradient + COMPONENTS * DIMENSION;
    for (;;)
    {
        for (int i = 0; i <= 2 * DIMENSION; i++)
        {
            if (scanf("%lf", row + i) != 1)
            {
                return 0;
            }
        }

        VALUES(u, results, x);
        grad_u(x, gradient);
        VALUES(f, source, x);
#if BANKS
        if (row[0] != 0)
        {
            VALUES(u_on, results, x, x + DIMENSION);
            grad_u_on(x, x + DIMENSION, gradient);
            VALUES(f_on, source, x, x + DIMENSION);
        }
#endif
        for (int i = 0; i < COMPONENTS * (DIMENSION + 2); i++)
        {
            printf("%.17g\n", results[i]);
        }
    }
}
